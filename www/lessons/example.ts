// A lesson's example: lines to type, with buttons that type them.
import { Card } from "../embed/card";
import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import { el } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Example } from "../wasm/tali";
import { goToBoardOf } from "./board";
import type { Course } from "./course";
import { markingOf, resultOf } from "./marking";
import type { Progress } from "./progress";
import { shown } from "./shown";

export const linesIn = (...sources: string[]): string[] => sources.flatMap((it) => (it ? it.split("\n") : []));

/** Runs an example, or stops before the first of its words that does something. */
export async function enterExample(
  playground: Playground,
  progress: Progress,
  course: Course,
  { index }: Example,
  stepping: boolean,
  edited?: string,
): Promise<void> {
  if (shown.lesson) await goToBoardOf(playground, course, shown.lesson);
  const [marking, files] = await Promise.all([markingOf(playground, course), playground.workspace.files()]);
  const script = await resultOf(marking.example_script(index, progress.boxesOf(course), files));
  if (!script) return;
  const { before, definitions, rest } = script;
  if (edited !== undefined) return enterLines(playground, linesIn(edited), stepping, linesIn(before));
  if (stepping) return enterLines(playground, linesIn(rest), true, linesIn(before, definitions));
  return enterLines(playground, linesIn(definitions, rest), false, linesIn(before));
}

export function listingOf({ exchanges }: Example): HTMLElement {
  const rows = exchanges.map(({ typed, printed }) =>
    el("div", {}, el("code", {}, typed), " ", printed && el("samp", {}, printed)),
  );
  return el("div", { className: "listing" }, ...rows);
}

/** The component of any page's snippets, but it runs in the workbench, whose views the lessons point to. */
export function exampleCard(
  example: Example,
  enter: (stepping: boolean, edited?: string) => Promise<void>,
): HTMLElement {
  const [{ exchanges }, listing] = [example, listingOf(example)];
  const run = (stepping: boolean): Promise<void> => enter(stepping, card.editedText);
  const card: Card = new Card(listing, {
    run: (stepping) => attempt(() => run(stepping)),
    text: exchanges.map(({ typed }) => typed).join("\n"),
    name: exchanges.at(-1)?.typed.trim(),
  });
  // Dragging over the text is for copying it.
  listing.onclick = () => getSelection()?.isCollapsed && attempt(() => run(false));
  return el("div", { className: "example" }, listing, card.element);
}
