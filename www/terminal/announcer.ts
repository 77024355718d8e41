// The console's output, for screen readers. xterm's own support reads back every key, and slows printing.
import type { IMarker, Terminal } from "@xterm/xterm";
import type { Playground } from "../shell/playground";
import { byId, el } from "../ui/dom";

const GATHER_MS = 250;
const MOST_AT_ONCE = 30;
const MOST_KEPT = 200;

/** Rows `first` to `last` of the terminal, with wrapped rows joined. */
function linesOf({ buffer }: Terminal, first: number, last: number): string[] {
  const lines: string[] = [];
  for (let index = first; index <= last; index++) {
    const row = buffer.active.getLine(index);
    const start = row?.isWrapped ? (lines.pop() ?? "") : "";
    lines.push(start + (row?.translateToString(true) ?? ""));
  }
  return lines;
}

export function addAnnouncer({ forth, terminal }: Playground): void {
  const log = el("div", {
    className: "unseen spoken-output",
    role: "log",
    ariaLive: "polite",
    ariaLabel: "Console output",
  });
  byId("terminal").after(log);
  terminal.textarea?.setAttribute("aria-label", "Forth console");
  /** The row at which the last announcement ended, and how much of it was read. */
  let mark: IMarker | undefined = terminal.registerMarker();
  let read = "";
  let isGathering = false;

  const announce = (): void => {
    isGathering = false;
    const { active } = terminal.buffer;
    const cursor = active.baseY + active.cursorY;
    const isTyping = forth.typed_line() !== undefined;
    let last = cursor;
    while (isTyping && last > 0 && active.getLine(last)?.isWrapped) last--;
    // The mark is lost when the screen is redrawn, as after a step back. The last line then says enough.
    const from = mark && mark.line >= 0 && mark.line <= last ? mark.line : Math.max(0, last - 1);
    const first = Math.max(from, last - MOST_AT_ONCE);
    const lines = linesOf(terminal, first, last);
    // What is being typed is not output yet.
    if (isTyping) lines.pop();
    if (lines[0]?.startsWith(read)) lines[0] = lines[0].slice(read.length);
    if (first > from) lines.unshift(`${first - from} lines skipped.`);
    // One piece of text, because browsers report several new elements in any order, or only the last.
    const text = lines.filter((line) => line.trim()).join("\n");
    if (text) log.append(el("div", {}, text));
    while (log.childElementCount > MOST_KEPT) log.firstElementChild?.remove();
    read = isTyping ? "" : linesOf(terminal, last, last).join();
    mark?.dispose();
    mark = terminal.registerMarker(last - cursor);
  };

  terminal.onWriteParsed(() => {
    if (!isGathering) setTimeout(announce, GATHER_MS);
    isGathering = true;
  });
}
