// What Check and "Try in the console" do with the learner's answers.
import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import type { Verdict } from "../wasm/tali";
import { goToBoardOf } from "./board";
import { type Course, keyOf, type Task, tasksOf } from "./course";
import { linesIn } from "./example";
import { markingOf, resultOf } from "./marking";
import type { Progress } from "./progress";

export const COPY_LABEL = "Copy into the box";

/** Also sets each one's ✓. With `looksElsewhere`, a verdict has what the answer lacks of the console and the editor. */
export async function check(
  playground: Playground,
  progress: Progress,
  course: Course,
  tasks: Task[],
  looksElsewhere = true,
): Promise<Verdict[]> {
  const [marking, files] = await Promise.all([markingOf(playground, course), playground.workspace.files()]);
  const boxes = progress.boxesOf(course);
  const indices = Uint32Array.from(tasks, ({ exercise }) => exercise.index);
  const verdicts = (await resultOf(marking.check(indices, boxes, looksElsewhere ? files : undefined))) ?? [];
  const now = progress.boxesOf(course);
  for (const [at, task] of tasks.entries()) {
    const { index, cases } = task.exercise;
    const isCurrent = boxes.slice(0, index + 1).every((box, earlier) => box === now[earlier]);
    if (isCurrent) progress.setSolved(keyOf(task), !verdicts[at]?.fault && cases.length > 0);
  }
  return verdicts;
}

/** An answer has changed, on which later ones may build: each of those keeps or regains its ✓ only if it passes. */
export async function checkLater(playground: Playground, progress: Progress, { course, lesson, exercise }: Task) {
  const { lessons } = course;
  const end = lessons.findIndex(({ startsAfresh }, index) => startsAfresh && index > lessons.indexOf(lesson));
  const later = tasksOf(course)
    .slice(exercise.index + 1)
    .filter((task) => (end < 0 || lessons.indexOf(task.lesson) < end) && progress.wasSolved(keyOf(task)));
  if (later.length > 0 && !exercise.wantsPhrase) await check(playground, progress, course, later, false);
}

/** Text in backticks is code. */
export function aboutLoan({ borrowed }: Verdict): string {
  const names = new Intl.ListFormat("en-GB").format(borrowed.map((name) => `\`${name.replaceAll("`", "'")}\``));
  const [is, it] = borrowed.length > 1 ? ["are", "them"] : ["is", "it"];
  return `${names} ${is} in your console or editor. Only the answer boxes are checked and handed in, so copy ${it} here.`;
}

/** Looks again, since the word may have been mended at the console since it was offered. */
export async function takeLoan(playground: Playground, progress: Progress, task: Task): Promise<void> {
  const answer = progress.answer(keyOf(task));
  const [verdict] = await check(playground, progress, task.course, [task]);
  if (verdict?.loan && answer === progress.answer(keyOf(task)))
    progress.replaceAnswer(keyOf(task), `${verdict.loan}\n${answer}`.trimEnd());
}

export async function tryInConsole(playground: Playground, progress: Progress, task: Task): Promise<void> {
  if (!progress.answer(keyOf(task)).trim()) throw new Error("Write your answer in the box first.");
  await goToBoardOf(playground, task.course, task.lesson);
  const [marking, files] = await Promise.all([markingOf(playground, task.course), playground.workspace.files()]);
  const script = await resultOf(marking.answer_script(task.exercise.index, progress.boxesOf(task.course), files));
  if (script) await enterLines(playground, linesIn(script.rest), false, linesIn(script.before));
}
