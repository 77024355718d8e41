// Opens a pupil's answer in the stepper, in a fresh Forth on a drive that is not kept.
import { linesOf } from "../lessons/check";
import { isLessonFile } from "../lessons/course";
import { linesIn } from "../lessons/example";
import { wantsPhrase } from "../lessons/fences";
import { stageFor, tidyAnswer } from "../lessons/judge";
import { sourceOf } from "../lessons/needs";
import type { Playground } from "../shell/playground";
import { DriveStore } from "../storage/drive-store";
import { Project } from "../storage/project";
import { enterLines } from "../terminal/enter";
import type { Mark } from "./marking";

/** Stops before the test that failed, or before the first test of a right answer, or in an answer that cannot even be typed. */
export async function replay(playground: Playground, { task, answer, fault }: Mark): Promise<void> {
  if (!answer) return;
  const { workspace } = playground;
  const { cases } = task.exercise;
  const text = tidyAnswer(answer.text);
  const stage = sourceOf(stageFor(task, answer, () => false));
  const source = [tidyAnswer(answer.support), wantsPhrase(task.exercise) ? "" : text];
  const telling = cases.find(({ stack, printed }) => stack.length > 0 || printed) ?? cases[0];
  const test = fault?.test ?? (fault && !fault.breaksRule ? undefined : telling);
  const earlier = test ? cases.slice(0, cases.indexOf(test)).flatMap((passed) => [linesOf(passed, text), "abort"]) : [];
  const [before, stepped] = test
    ? [[stage, ...source, ...earlier], [linesOf(test, text)]]
    : [[stage], [answer.support && source[0], text]];
  const files = task.course.files.filter(({ name }) => !isLessonFile(name));
  await workspace.open(
    new Project(new DriveStore(workspace.store, undefined), { link: { files, screens: [], mode: {} } }),
  );
  const lines = (parts: (string | undefined)[]): string[] => parts.flatMap((part) => linesIn(part ?? ""));
  await enterLines(playground, lines(stepped), true, lines(before));
}
