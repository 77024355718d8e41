// One row for each word that has run, with the stack after it.
import "./trace.css";
import { isBusy, sparingly } from "../shell/activity";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { copyText } from "../ui/clipboard";
import { button } from "../ui/dom";
import { attempt } from "../ui/notices";
import { grouped } from "../ui/numbers";
import type { TraceRow } from "../wasm/tali";
import { markdownTable } from "./markdown";
import { addToHeader, fillView, note, Table } from "./table";

const HEADINGS = ["Word", "Stack after", "Prints", "Cycles"];
/** More would make each step slow to draw. The copy has them all. */
const MOST_SHOWN = 100;
const DEEPEST_INDENT = 8;
const LONGEST_OUTPUT = 40;
/** A run that takes fewer cycles than this between two drawings is slow enough to follow. */
const SLOW_RUN = 20_000;
const COPIED_MS = 1500;

function cellsOf({ word, depth, stack, output, cycles }: TraceRow): string[] {
  const printed = output.replaceAll("\n", "↵").replace(/\p{Cc}/gu, "·");
  const shortened = printed.length > LONGEST_OUTPUT ? `${printed.slice(0, LONGEST_OUTPUT)}…` : printed;
  return [" ".repeat(Math.min(depth, DEEPEST_INDENT)) + word, stack.join(" "), shortened, grouped(cycles)];
}

export default function trace(body: HTMLElement, playground: Playground): PanelView {
  const { forth, tools } = playground;
  const table = new Table(...HEADINGS);
  const empty = note("Run a line, or step through one. Each word gets a row here, with the stack after it.");
  let rows: TraceRow[] = [];
  let drawnAt = "";
  let seenCycles = 0;
  const copyLast = async (first: number, control: HTMLElement, label: string): Promise<void> => {
    await copyText(markdownTable([HEADINGS, ...rows.slice(first).map(cellsOf)]));
    control.textContent = "Copied";
    setTimeout(() => control.replaceChildren(label), COPIED_MS);
  };
  const copier = (label: string, first: () => number): HTMLButtonElement => {
    const control = button(label, () => attempt(() => copyLast(first(), control, label)));
    control.ariaLive = "polite";
    return control;
  };
  const startOfLine = (): number => rows.findLastIndex((row) => row.startsLine);
  const copiers = [copier("Copy line", () => Math.max(0, startOfLine())), copier("Copy all", () => 0)];
  addToHeader(body, ...copiers);
  fillView(body, table.element, empty);

  return {
    draw: sparingly(forth, () => {
      // Making the trace replays the run, which would hold up a program that is going fast.
      const isFast = isBusy(forth) && forth.cycles() - seenCycles > SLOW_RUN;
      seenCycles = forth.cycles();
      body.classList.toggle("stale", isFast);
      // Not the cycle count, since a word that the optimiser has folded away takes none.
      if (isFast || drawnAt === tools.moment()) return;
      drawnAt = tools.moment();
      const before = JSON.stringify(rows);
      rows = tools.trace();
      for (const control of copiers) control.disabled = rows.length === 0;
      if (JSON.stringify(rows) === before && rows.length > 0) return;
      const className = (row: TraceRow): string =>
        `${row.startsLine ? "line" : ""} ${row === rows.at(-1) ? "current" : ""}`;
      table.show(rows.slice(-MOST_SHOWN).map((row) => ({ cells: cellsOf(row), className: className(row) })));
      empty.hidden = rows.length > 0;
      body.scrollTop = body.scrollHeight;
    }),
  };
}
