// Keeps each note beside its line, on a layer above the terminal, so that it is no part of the console's text.
//
// A note that does not fit on its row is shown whole while its line is the last, and after that cut short, until
// it is pointed at or has the focus.
import "./remarks.css";
import type { IMarker, Terminal } from "@xterm/xterm";
import { byId, el } from "../ui/dom";

/** Widths in columns: the gap before a note, the narrowest shortened note, and the narrowest note that wraps. */
const GAP = 2;
const STUB = 2.5;
const NARROWEST = 34;
/** The width of the terminal's padding and scroll bar, in pixels. */
const EDGE = 6;

interface Grid {
  left: number;
  top: number;
  width: number;
  height: number;
  column: number;
  row: number;
}

export class Margin {
  readonly #terminal: Terminal;
  readonly #layer = el("div", { className: "remarks", role: "log", ariaLive: "polite", ariaLabel: "Remarks" });
  /** Each marker is on the row after its line, which stays the same row when the line wraps anew. */
  readonly #markers = new Map<HTMLElement, IMarker>();
  #pointedAt?: HTMLElement;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
    byId("terminal").after(this.#layer);
    const arrange = (): void => this.#arrange();
    terminal.onRender(arrange);
    // A note gets its buttons later if their trial is slow.
    new MutationObserver(arrange).observe(this.#layer, { childList: true, subtree: true });
    terminal.onScroll(arrange);
    new ResizeObserver(arrange).observe(byId("terminal"));
    const point = (target: EventTarget | null): void => {
      const note = target instanceof Element ? target.closest<HTMLElement>(".remarks > div") : null;
      this.#pointedAt = note ?? undefined;
      arrange();
    };
    this.#layer.addEventListener("focusin", ({ target }) => point(target));
    this.#layer.addEventListener("focusout", ({ relatedTarget }) => point(relatedTarget));
    // A finger opens a note by giving it the focus, so that the same tap presses none of its buttons.
    this.#layer.addEventListener("pointerover", (event) => event.pointerType === "mouse" && point(event.target));
    this.#layer.addEventListener("pointerout", (event) => event.pointerType === "mouse" && point(event.relatedTarget));
    this.#layer.addEventListener("keydown", ({ key }) => key === "Escape" && terminal.focus());
    this.#layer.addEventListener("wheel", ({ deltaY }) => terminal.scrollLines(Math.sign(deltaY) * 3), {
      passive: true,
    });
  }

  show(note: HTMLElement, marker: IMarker): void {
    if (this.#markers.get(note) === marker) return;
    this.#markers.set(note, marker);
    note.tabIndex = -1;
    // The newest comes first, where Tab from the console leads.
    this.#layer.prepend(note);
    marker.onDispose(() => {
      if (this.#markers.get(note) !== marker) return;
      if (note.contains(document.activeElement)) this.#terminal.focus();
      this.#markers.delete(note);
      note.remove();
    });
    this.#arrange();
  }

  #arrange(): void {
    const { element, rows, buffer } = this.#terminal;
    const { viewportY, type } = buffer.active;
    const inSight: [HTMLElement, number][] = [];
    for (const [note, { line }] of this.#markers) {
      const row = line - 1 - viewportY;
      const isInSight = type === "normal" && row >= 0 && row < rows;
      if (isInSight) inSight.push([note, row]);
      // A hidden note stays in the page, or a screen reader would read it out again when it came back.
      if (note.classList.contains("away") !== isInSight) continue;
      note.classList.toggle("away", !isInSight);
      for (const offer of note.querySelectorAll("button")) offer.tabIndex = isInSight ? 0 : -1;
    }
    let lift = 0;
    if (inSight.length > 0) {
      const grid = this.#measure();
      for (const [note, row] of inSight) lift = Math.max(lift, this.#place(note, row, grid));
    }
    // The newest note may need room under the last row, and everything moves up to make it.
    const shift = lift > 0 ? `0 ${-lift}px` : "";
    if (element && element.style.translate !== shift) element.style.translate = shift;
    if (inSight.length > 0) this.#layer.style.setProperty("--lift", `${-lift}px`);
  }

  #measure(): Grid {
    const { cols, rows, element } = this.#terminal;
    const { offsetTop, offsetHeight, offsetWidth } = byId("terminal");
    const screen = element?.querySelector<HTMLElement>(".xterm-screen");
    const { paddingLeft, paddingTop, fontSize } = getComputedStyle(element ?? this.#layer);
    const row = (screen?.offsetHeight ?? 0) / rows;
    this.#layer.style.cssText += `top:${offsetTop}px;height:${offsetHeight}px;--row:${row}px;font-size:${fontSize}`;
    const [left, top] = [Number.parseFloat(paddingLeft), Number.parseFloat(paddingTop)];
    const column = (screen?.offsetWidth ?? 0) / cols;
    return { left, top, width: offsetWidth - EDGE, height: offsetHeight - EDGE, column, row };
  }

  /** The columns that hold text, in the widest of these rows of the screen. */
  #used(first: number, count: number): number {
    const { active } = this.#terminal.buffer;
    let used = 0;
    for (let row = first; row < first + count; row++) {
      const line = active.getLine(active.viewportY + row);
      let end = line?.length ?? 0;
      while (
        end > used &&
        !line
          ?.getCell(end - 1)
          ?.getChars()
          .trim()
      )
        end--;
      used = Math.max(used, end);
    }
    return used;
  }

  /** Positions a note, and returns how far the terminal must move up to make room for it. */
  #place(note: HTMLElement, row: number, grid: Grid): number {
    const { active } = this.#terminal.buffer;
    const top = grid.top + row * grid.row;
    const after = (rows: number): number => grid.left + (this.#used(row, rows) + GAP) * grid.column;
    const put = (shape: string, left: number, at: number): number => {
      note.className = shape;
      note.style.cssText = `left:${left}px;top:${at}px;max-width:${grid.width - left}px`;
      return note.offsetHeight;
    };
    // Beside a full row the stub is narrower, so that it hides no text.
    const left = Math.max(after(1) - GAP * grid.column, Math.min(after(1), grid.width - STUB * grid.column));
    const cursorRow = active.baseY + active.cursorY - active.viewportY;
    let promptRow = cursorRow;
    while (active.getLine(active.viewportY + promptRow)?.isWrapped) promptRow--;
    put("short", left, top);
    const isWhole = note.childElementCount === 1 && note.scrollWidth <= note.clientWidth;
    const isNewest = promptRow === row + 1 && active.viewportY === active.baseY;
    if (isWhole || (!isNewest && note !== this.#pointedAt)) return 0;

    if (!isNewest) {
      const height = put("open over", Math.min(left, Math.max(grid.left, grid.width - NARROWEST * grid.column)), top);
      note.style.top = `${Math.max(0, Math.min(top, grid.height - height))}px`;
      return 0;
    }
    const beside = after(cursorRow - row + 1);
    const isBeside = grid.width - beside >= NARROWEST * grid.column;
    const at = isBeside ? top : grid.top + (cursorRow + 1.25) * grid.row;
    const height = put("open", isBeside ? beside : grid.left, at);
    // The line itself stays in sight, and a note with too little room scrolls.
    const lift = Math.min(Math.max(0, at + height - grid.height), top);
    note.style.maxHeight = `${grid.height - at + lift}px`;
    return lift;
  }
}
