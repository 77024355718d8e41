// What the stack checker says of an answer.
import { findingsIn } from "../advice/load";
import { prose } from "../advice/prose";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { keyOf, type Task } from "./course";
import { markingOf } from "./marking";
import type { Progress } from "./progress";

export async function findingsFor(playground: Playground, progress: Progress, task: Task): Promise<HTMLElement[]> {
  const marking = await markingOf(playground, task.course);
  const before = marking.source_before(task.exercise.index, progress.boxesOf(task.course));
  const found = await findingsIn(progress.answer(keyOf(task)), before);
  return found.map((finding) => el("p", {}, ...prose(finding)));
}
