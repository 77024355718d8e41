// What the stack checker says of an answer: of the box, or of the words that stand in for an empty one.
import { findingsIn } from "../advice/load";
import { prose } from "../advice/prose";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { answerTo, ownSources } from "./answering";
import { stageFor, type Task } from "./judge";
import { sourceOf } from "./needs";
import type { Progress } from "./progress";

export async function findingsFor(playground: Playground, task: Task, progress: Progress): Promise<HTMLElement[]> {
  const answer = answerTo(task, progress, await ownSources(playground));
  const examples = sourceOf(stageFor(task, answer, () => false));
  const { text, support } = answer;
  const found = await (text ? findingsIn(text, `${examples}\n${support}`) : findingsIn(support, examples));
  return found.map((finding) => el("p", {}, ...prose(finding)));
}
