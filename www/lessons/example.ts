// A lesson's example: lines to type, with buttons that type them.

import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { type Course, examplesFor } from "./course";
import { type Example, examplesBefore, type Lesson, textOf } from "./lesson";
import { loadsLibrary, onlyDefines, type Passage, passagesOf, sourceOf } from "./needs";
import { learnersSandbox } from "./sandbox";

const UNDERFLOW = "Stack underflow";
/** How many examples back to look for the numbers that one takes from the stack. */
const MOST_LEADING_UP = 3;

export const linesIn = (source: string): string[] => (source ? source.split("\n") : []);

export async function ownWordsOf(playground: Playground): Promise<(name: string) => boolean> {
  const names = new Set((await playground.loadTools()).user_words().map(({ name }) => name.toLowerCase()));
  return (name) => names.has(name);
}

/** Leaves out the lines that load libraries, if the console has no need of them. */
export function forConsole({ forth }: Playground, needed: Passage[], source: string): Passage[] {
  const passages = [...needed.filter((passage) => !loadsLibrary(passage)), ...passagesOf(source)];
  const defined = passages.flatMap(({ defines }) => defines);
  const isUnknown = (word: string): boolean => /^[a-z]/.test(word) && !defined.includes(word) && !forth.knows(word);
  return passages.some(({ words }) => words.some(isUnknown))
    ? needed
    : needed.filter((passage) => !loadsLibrary(passage));
}

/** What a learner who has skipped ahead must type first: definitions, and the examples that fill the stack. */
async function linesBefore(
  playground: Playground,
  course: Course,
  lesson: Lesson,
  example: Example,
): Promise<string[]> {
  const earlier = examplesBefore(lesson, example);
  const has = await ownWordsOf(playground);
  const withLeadUp = (count: number): string[] => {
    const leadUp = earlier.slice(earlier.length - count);
    const source = [...leadUp, example].map(textOf).join("\n");
    const needed = examplesFor(source, course, lesson, leadUp[0] ?? example, has);
    return [...linesIn(sourceOf(forConsole(playground, needed, source))), ...leadUp.map(textOf).flatMap(linesIn)];
  };
  const isMeantToFail = example.exchanges.some(({ printed }) => printed.includes(UNDERFLOW));
  for (let count = 0; !isMeantToFail && count <= Math.min(earlier.length, MOST_LEADING_UP); count++) {
    const lines = withLeadUp(count);
    const source = [...lines, textOf(example)].join("\n");
    const { printed } = await (await learnersSandbox(playground)).once((sandbox) => sandbox.type(source));
    if (!printed.includes(UNDERFLOW)) return lines;
  }
  return withLeadUp(0);
}

/** Runs an example, or stops before the first of its words that does something. */
export async function enterExample(
  playground: Playground,
  course: Course,
  lesson: Lesson,
  example: Example,
  stepping: boolean,
): Promise<void> {
  const before = await linesBefore(playground, course, lesson, example);
  const passages = passagesOf(textOf(example));
  const first = passages.findIndex((passage) => !onlyDefines(passage));
  if (!stepping || first <= 0) return enterLines(playground, linesIn(textOf(example)), stepping, before);
  const definitions = linesIn(sourceOf(passages.slice(0, first)));
  return enterLines(playground, linesIn(sourceOf(passages.slice(first))), true, [...before, ...definitions]);
}

export function exampleView({ exchanges }: Example, enter: (stepping: boolean) => Promise<void>): HTMLElement {
  const action = (label: string, stepping: boolean): HTMLButtonElement => {
    const control = button(label, () => attempt(() => enter(stepping)));
    control.ariaLabel = `${label}: ${exchanges.at(-1)?.typed.trim()}`;
    return control;
  };
  const run = action("Run", false);
  const rows = exchanges.map(({ typed, printed }) =>
    el("div", {}, el("code", {}, typed), " ", printed && el("samp", {}, printed)),
  );
  const listing = el("div", { className: "listing" }, ...rows);
  // Dragging over the text is for copying it.
  listing.onclick = () => getSelection()?.isCollapsed && run.click();
  return el("div", { className: "example" }, listing, el("div", { className: "actions" }, run, action("Step", true)));
}
