// A hand-in: a pupil's name and answers, as the `answers` field of a link.
// docs/reference/lesson-files.md specifies it.
import type { Answer } from "./check";
import type { Task } from "./judge";

export interface HandedAnswer extends Answer {
  /** The lesson's title, the exercise's number in it, and the digest of its task. */
  lesson: string;
  number: number;
  digest: string;
}

export interface HandIn {
  version: 1;
  name: string;
  /** Random, and the same each time from one browser, so that two pupils of one name get a row each. */
  browser: string;
  handedAt: number;
  answers: HandedAnswer[];
}

export const LONGEST_NAME = 100;
const MOST_ANSWERS = 1000;

const isText = (value: unknown): value is string => typeof value === "string";

function isAnswer(value: unknown): value is HandedAnswer {
  const { lesson, number, digest, text, support } = Object(value);
  return [lesson, digest, text, support].every(isText) && Number.isInteger(number);
}

/** Throws, with words for the teacher, if it is not one. */
export function readHandIn(json: string): HandIn {
  let parsed: unknown;
  try {
    parsed = JSON.parse(json);
  } catch {
    // It fails the test of its shape, below.
  }
  const { version, name, browser, handedAt, answers } = Object(parsed);
  if (version > 1) throw new Error("These answers were handed in from a newer release.");
  const hasAnswers = Array.isArray(answers) && answers.length <= MOST_ANSWERS && answers.every(isAnswer);
  if (version !== 1 || !isText(name) || !isText(browser) || !Number.isFinite(handedAt) || !hasAnswers) {
    throw new Error("The answers in this link are damaged.");
  }
  return { version, name: name.slice(0, LONGEST_NAME), browser, handedAt, answers };
}

/**
 * Gives each answer to one task. The teacher may have edited the lesson since: a task that has moved is
 * found by its words, and one that has been reworded by its place.
 */
export function matchAnswers(tasks: Task[], answers: HandedAnswer[]): Map<Task, HandedAnswer> {
  const hasWords = ({ exercise }: Task, { digest }: HandedAnswer): boolean =>
    digest !== "" && exercise.digest === digest;
  const hasPlace = ({ lesson, exercise }: Task, answer: HandedAnswer): boolean =>
    lesson.title === answer.lesson && exercise.number === answer.number;
  const hasBoth = (task: Task, answer: HandedAnswer): boolean => hasWords(task, answer) && hasPlace(task, answer);
  const matched = new Map<Task, HandedAnswer>();
  const left = new Set(answers);
  for (const fits of [hasBoth, hasWords, hasPlace]) {
    for (const answer of left) {
      const task = tasks.find((task) => !matched.has(task) && fits(task, answer));
      if (!task) continue;
      matched.set(task, answer);
      left.delete(answer);
    }
  }
  return matched;
}
