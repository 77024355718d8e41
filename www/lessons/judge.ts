// Sets the stage for an answer, and has it judged: for the learner, the author and the teacher alike.
import { tidy } from "../formats/formats";
import type { Tools } from "../wasm/tali";
import { type Answer, type Fault, findFault } from "./check";
import { type Course, examplesFor } from "./course";
import { wantsPhrase } from "./fences";
import type { Exercise, Lesson } from "./lesson";
import { loadsLibrary, neededBy, type Passage, passagesOf, sourceOf } from "./needs";
import { Sandbox, wentWrong } from "./sandbox";

/** An exercise, and where it stands. */
export interface Task {
  course: Course;
  lesson: Lesson;
  exercise: Exercise;
}

export const tasksOf = (course: Course): Task[] =>
  course.lessons.flatMap((lesson) => lesson.exercises.map((exercise) => ({ course, lesson, exercise })));

export const tidyAnswer = (text: string): string => tidy(text).trimEnd();

/** All the Forth that a check types, for finding what it needs. */
export function allTyped({ cases }: Exercise, answer: string): string {
  return [answer, ...cases.map(({ typed }) => typed)].join("\n");
}

/** Those of the learner's definitions in `sources` that the answer needs. A later source counts before an earlier. */
export function supportFrom(sources: string[], exercise: Exercise, text: string): string {
  const passages = sources.flatMap(passagesOf);
  return sourceOf(neededBy(allTyped(exercise, text), passages, () => false));
}

/** The answers to the exercises before this one, on which it may build. */
export function earlierAnswers({ course, lesson, exercise }: Task, answerTo: (task: Task) => string): string[] {
  const tasks = tasksOf(course).filter((task) => course.kind !== "ours" || task.lesson === lesson);
  const earlier = tasks.slice(
    0,
    tasks.findIndex((task) => task.exercise === exercise),
  );
  return earlier.filter((task) => !wantsPhrase(task.exercise)).map(answerTo);
}

/** The lesson's examples that an answer needs, given the words that Forth has. */
export function stageFor(task: Task, { text, support }: Answer, has: (name: string) => boolean): Passage[] {
  const { course, lesson, exercise } = task;
  return examplesFor(allTyped(exercise, `${support}\n${text}`), course, lesson, exercise, has);
}

/** Types what an answer builds on. An example that fails is the author's fault, and is passed over. */
export async function setStage(sandbox: Sandbox, examples: Passage[], support: string): Promise<Fault | undefined> {
  await sandbox.type("decimal");
  for (const { text } of examples) await sandbox.type(text);
  for (const { text, defines } of passagesOf(support)) {
    const result = await sandbox.type(text);
    if (wentWrong(result) || result.ending === "compiling") {
      const message = `This needs your \`${defines[0] ?? text}\` from earlier, which does not work yet.`;
      return { message, isEndless: result.ending === "endless" };
    }
  }
  return undefined;
}

/** Judges answers on a fresh Forth, as a teacher's table does. `free` it afterwards. */
export class FreshJudge {
  readonly #tools: Tools;
  /** By the lines that load its libraries, which take far longer than any answer. */
  readonly #prepared = new Map<string, Sandbox>();

  constructor(tools: Tools) {
    this.#tools = tools;
  }

  async judge(task: Task, answer: Answer): Promise<Fault | undefined> {
    const stage = stageFor(task, answer, () => false);
    const libraries = [...new Set(stage.filter(loadsLibrary).map(({ text }) => text))].join("\n");
    const prepared = this.#prepared.get(libraries) ?? new Sandbox(this.#tools.fresh_trial(), task.course.files);
    if (!this.#prepared.has(libraries)) {
      this.#prepared.set(libraries, prepared);
      await prepared.type(libraries);
    }
    return prepared
      .copy()
      .once(
        async (sandbox) =>
          (await setStage(sandbox, stage, answer.support)) ?? findFault(sandbox, task.exercise, answer),
      );
  }

  free(): void {
    for (const sandbox of this.#prepared.values()) sandbox.free();
    this.#prepared.clear();
  }
}
