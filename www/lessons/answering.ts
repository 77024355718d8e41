// What Check and "Try in the console" do with the learner's answer.
import { isForth } from "../files/source-id";
import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import { type Answer, type Fault, findFault } from "./check";
import { keyOf } from "./course";
import { forConsole, linesIn, ownWordsOf } from "./example";
import { aroundAnswer } from "./fences";
import { allTyped, earlierAnswers, setStage, stageFor, supportFrom, type Task, tidyAnswer } from "./judge";
import { neededBy, passagesOf, sourceOf } from "./needs";
import type { Progress } from "./progress";
import { learnersSandbox } from "./sandbox";

const LONGEST_SEARCHED = 100_000;

/** The answer in the box, with what it needs of the earlier answers, and of `elsewhere`. */
export function answerTo(task: Task, progress: Progress, elsewhere: string[] = []): Answer {
  const inBox = ({ lesson, exercise }: Task): string => progress.answer(keyOf(lesson, exercise));
  const text = tidyAnswer(inBox(task));
  return { text, support: supportFrom([...elsewhere, ...earlierAnswers(task, inBox)], task.exercise, text) };
}

/** The source of the words that the learner has defined outside the lesson: in files that they have run, and at the console. */
export async function ownSources({ forth, workspace }: Playground): Promise<string[]> {
  const files = (await workspace.files())
    .all()
    .filter(({ name, text }) => isForth(name) && text.length <= LONGEST_SEARCHED);
  const isLoaded = (text: string): boolean => {
    const names = passagesOf(text).flatMap(({ defines }) => defines);
    return names.length > 0 && forth.knows(names[0] ?? "");
  };
  return [...files.map(({ text }) => text).filter(isLoaded), forth.my_words()];
}

/** Runs on a copy of the learner's Forth, so that words defined in the console or the editor count. */
export async function check(playground: Playground, task: Task, progress: Progress): Promise<Fault | undefined> {
  const answer = answerTo(task, progress);
  const whole = answerTo(task, progress, await ownSources(playground));
  const key = keyOf(task.lesson, task.exercise);
  progress.keepSupport(key, whole.support === answer.support ? "" : whole.support);
  const fault = await (await learnersSandbox(playground)).once(async (sandbox) => {
    const stage = stageFor(task, answer, (name) => sandbox.hasOwnWord(name));
    return (await setStage(sandbox, stage, answer.support)) ?? findFault(sandbox, task.exercise, whole);
  });
  if (!fault && task.exercise.cases.length > 0) progress.markSolved(key);
  return fault;
}

/** Types the answer. A phrase gets the numbers of the first test to work on. */
export async function tryInConsole(playground: Playground, task: Task, progress: Progress): Promise<void> {
  const { text, support } = answerTo(task, progress);
  if (!text.trim()) throw new Error("Write your answer in the box first.");
  const { cases } = task.exercise;
  const first = cases.findIndex((test) => aroundAnswer(test)[1] !== undefined);
  const [given = ""] = cases[first] ? aroundAnswer(cases[first]) : [];
  const source = `${given} ${text}`.trimStart();
  const has = await ownWordsOf(playground);
  const setUpByTests = passagesOf(allTyped({ ...task.exercise, cases: cases.slice(0, Math.max(0, first)) }, ""));
  const needed = [...stageFor(task, { text, support }, has), ...passagesOf(support), ...setUpByTests];
  const before = sourceOf(forConsole(playground, neededBy(source, needed, has), source));
  return enterLines(playground, linesIn(source), false, linesIn(before));
}
