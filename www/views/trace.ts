// One row for each word that has run, with the stack after it.
import "./trace.css";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { copyText } from "../ui/clipboard";
import { button } from "../ui/dom";
import { attempt } from "../ui/notices";
import { grouped } from "../ui/numbers";
import type { TraceRow } from "../wasm/tali";
import { isMoving, sparingly } from "./activity";
import { fillView, note, Table } from "./table";

const HEADINGS = ["Word", "Stack after", "Prints", "Cycles"];
/** More would make each step slow to draw. The copy has them all. */
const MOST_SHOWN = 100;
const DEEPEST_INDENT = 8;
const LONGEST_OUTPUT = 40;
const COPIED_MS = 1500;

function cellsOf({ word, depth, stack, output, cycles }: TraceRow): string[] {
  const printed = output.replaceAll("\n", "↵").replace(/\p{Cc}/gu, "·");
  const shortened = printed.length > LONGEST_OUTPUT ? `${printed.slice(0, LONGEST_OUTPUT)}…` : printed;
  return [" ".repeat(Math.min(depth, DEEPEST_INDENT)) + word, stack.join(" "), shortened, grouped(cycles)];
}

/** A Markdown table whose columns also line up as plain text. */
function asText(rows: string[][]): string {
  const escaped = [HEADINGS, ...rows].map((row) => row.map((text) => text.replaceAll("|", "\\|")));
  const widths = HEADINGS.map((_, column) => Math.max(...escaped.map((row) => row[column]?.length ?? 0)));
  const rule = widths.map((width) => "-".repeat(width));
  const line = (row: string[]): string =>
    `| ${row.map((text, column) => text.padEnd(widths[column] ?? 0)).join(" | ")} |\n`;
  return escaped.toSpliced(1, 0, rule).map(line).join("");
}

export default function trace(body: HTMLElement, playground: Playground): PanelView {
  const { forth, tools } = playground;
  const table = new Table(...HEADINGS);
  const empty = note("Run a line, or step through one. Each word gets a row here, with the stack after it.");
  let rows: TraceRow[] = [];
  let drawnAt: number | undefined;
  const copyLast = async (first: number, control: HTMLElement, label: string): Promise<void> => {
    await copyText(asText(rows.slice(first).map(cellsOf)));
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
  body.previousElementSibling?.querySelector("h2")?.after(...copiers);
  fillView(body, table.element, empty);

  // Background tasks keep the machine moving even at the prompt.
  let hasPrompted = false;
  playground.on("prompt", () => {
    hasPrompted = true;
  });

  return {
    draw: sparingly(forth, () => {
      // Making the trace replays the run, which would slow a program that is still going.
      const isBusy = isMoving(forth) && !(hasPrompted && forth.typed_line());
      hasPrompted = false;
      body.classList.toggle("stale", isBusy);
      if (isBusy || drawnAt === forth.cycles()) return;
      drawnAt = forth.cycles();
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
