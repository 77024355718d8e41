// A lesson's example: lines to type, with buttons that type them.

import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Exchange } from "./lesson";

const DEFINED_NAME = /^(?::|code|variable) (\S+)/;

/** The earlier lines that define a word which `lines` use and Forth lacks, for a learner who has skipped ahead. */
function missingDefinitions({ forth }: Playground, lines: string[], earlier: Exchange[]): string[] {
  const used = lines.join(" ").split(" ");
  const isMissing = (name?: string): boolean => name !== undefined && used.includes(name) && !forth.knows(name);
  return earlier.map(({ typed }) => typed).filter((line) => isMissing(DEFINED_NAME.exec(line)?.[1]));
}

export function example(playground: Playground, exchanges: Exchange[], earlier: Exchange[]): HTMLElement {
  const lines = exchanges.map(({ typed }) => typed);
  const action = (label: string, stepping: boolean): HTMLButtonElement => {
    const enter = () => enterLines(playground, [...missingDefinitions(playground, lines, earlier), ...lines], stepping);
    const control = button(label, () => attempt(enter));
    control.ariaLabel = `${label}: ${lines.at(-1)}`;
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
