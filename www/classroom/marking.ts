// Checks a class's answers afresh, on the teacher's own lessons.
import type { Answer, Fault } from "../lessons/check";
import type { Course } from "../lessons/course";
import { LONGEST_ANSWER } from "../lessons/exercise";
import { matchAnswers } from "../lessons/hand-in";
import { FreshJudge, type Task, tasksOf, tidyAnswer } from "../lessons/judge";
import type { Row } from "../lessons/roll";
import { messageOf } from "../ui/notices";
import type { Tools } from "../wasm/tali";

export interface Mark {
  task: Task;
  answer?: Answer;
  result: "unanswered" | "waiting" | "right" | "wrong" | "endless" | "untested";
  fault?: Fault;
}

export interface Sheet {
  course: Course;
  tasks: Task[];
  lines: { row: Row; marks: Mark[] }[];
  /** Answers to exercises that the course does not have. */
  strays: number;
}

export const scoreOf = (marks: Mark[]): number => marks.filter(({ result }) => result === "right").length;
export const wholeOf = ({ support, text }: Answer): string => [support, text].filter(Boolean).join("\n");

/** Its columns are the exercises of each lesson that anyone has answered. */
export function blankSheet(course: Course, rows: Row[]): Sheet {
  const all = tasksOf(course);
  const answersOf = (row: Row) => ("handIn" in row ? row.handIn.answers : []);
  const matches = rows.map((row) => matchAnswers(all, answersOf(row)));
  const answered = new Set(matches.flatMap((matched) => [...matched.keys()].map(({ lesson }) => lesson)));
  const tasks = all.filter(({ lesson }) => answered.has(lesson));
  const lines = rows.map((row, index) => {
    const marks = tasks.map((task): Mark => {
      const answer = matches[index]?.get(task);
      return { task, answer, result: answer ? "waiting" : "unanswered" };
    });
    return { row, marks };
  });
  const strays = rows.flatMap(answersOf).length - matches.reduce((sum, { size }) => sum + size, 0);
  return { course, tasks, lines, strays };
}

async function faultOf(judge: FreshJudge, task: Task, { text, support }: Answer): Promise<Fault | undefined> {
  if (Math.max(text.length, support.length) > LONGEST_ANSWER)
    return { message: "The answer is over 20,000 characters." };
  try {
    return await judge.judge(task, { text: tidyAnswer(text), support });
  } catch (error) {
    return { message: `It could not be checked. ${messageOf(error)}` };
  }
}

/** Fills in the sheet's marks, and yields each as it is known. */
export async function* markSheet(tools: Tools, { lines, tasks }: Sheet): AsyncGenerator<Mark> {
  const judge = new FreshJudge(tools);
  // In a class, many answers are the same.
  const known = new Map<string, Fault | undefined>();
  try {
    for (const mark of lines.flatMap(({ marks }) => marks)) {
      const { task, answer } = mark;
      if (!answer) continue;
      const key = JSON.stringify([tasks.indexOf(task), answer.text, answer.support]);
      if (!known.has(key)) known.set(key, await faultOf(judge, task, answer));
      mark.fault = known.get(key);
      const pass = task.exercise.cases.length > 0 ? "right" : "untested";
      mark.result = mark.fault?.isEndless ? "endless" : mark.fault ? "wrong" : pass;
      yield mark;
    }
  } finally {
    judge.free();
  }
}

/** For a spreadsheet: a pupil a row, with the result and the answer for each exercise. */
export function rowsOf({ tasks, lines }: Sheet): (string | number)[][] {
  const titles = tasks.map(({ lesson, exercise }) => `${lesson.title} ${exercise.number}`);
  const header = ["Name", "Right", ...titles.flatMap((title) => [title, `${title}: answer`]), "Problem"];
  const body = lines.map(({ row, marks }) => [
    row.name,
    scoreOf(marks),
    ...marks.flatMap(({ result, answer }) => (answer ? [result, wholeOf(answer)] : ["", ""])),
    "problem" in row ? row.problem : "",
  ]);
  return [header, ...body];
}
