// The data stack as it lies in the zero page: a pile that grows towards lower addresses, with X at its top.
import "./stack.css";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { el, setText } from "../ui/dom";
import { hex } from "../ui/numbers";
import { isMoving } from "../views/activity";
import type { Cell } from "../wasm/tali";
import { FORMATS, type Format } from "./formats";
import { nameOf, Slot } from "./slot";
import { TaskList } from "./tasks";

const CELL_BYTES = 2;
const FEWEST_SLOTS = 7;
const MOST_SPOKEN = 8;
const CRAMPED_BELOW_REM = 20;

export class StackView implements PanelView {
  readonly #playground: Playground;
  readonly #body: HTMLElement;
  /** The deepest first. */
  readonly #slots: Slot[] = [];
  readonly #list = el("ul", { ariaLabel: "Cells, the top first" });
  readonly #pointer = el("span", { className: "pointer", ariaHidden: "true" }, "X");
  readonly #register = el("span", { className: "register", title: "The X register points at the top cell" });
  readonly #format = el(
    "select",
    { ariaLabel: "Show cells as" },
    ...Object.keys(FORMATS).map((name) => new Option(name)),
  );
  readonly #caption = el("p", { className: "caption" });
  readonly #spoken = el("p", { className: "unseen", role: "status" });
  readonly #tasks = new TaskList();
  readonly #calm = matchMedia("(prefers-reduced-motion: reduce)");
  readonly #bottom: number;
  #depth = 0;

  constructor(body: HTMLElement, playground: Playground) {
    this.#playground = playground;
    this.#body = body;
    this.#bottom = playground.forth.stack_bottom();
    const floor = el(
      "div",
      { className: "floor", ariaHidden: "true" },
      el("span", { className: "address" }, `$${hex(this.#bottom)}`),
    );
    body.before(el("header", {}, el("h2", {}, "Data stack"), this.#register, this.#format));
    body.append(el("div", { className: "pile" }, this.#list, floor, this.#pointer), this.#caption);
    body.after(this.#tasks.element, this.#spoken);
    body.tabIndex = 0;
    new ResizeObserver(() => this.#fit()).observe(body, { box: "border-box" });
    this.#format.onchange = () => this.draw();
  }

  draw(): void {
    const { forth } = this.#playground;
    const tasks = forth.tasks();
    const moving = isMoving(forth);
    // Tasks take turns on the zero page many times a frame. The pile then stays with the console's.
    const isShared = tasks.length > 1 && forth.activity() !== "paused";
    const cells = isShared ? forth.console_cells() : forth.stack_cells(FEWEST_SLOTS);
    const stack = cells.filter(({ role }) => role !== "popped");
    // While a program runs the pile only grows, or its floor would shake.
    this.#resize(Math.max(FEWEST_SLOTS, stack.length + 1, moving ? this.#slots.length : 0));
    const texts = this.#drawCells(cells, stack.length, !moving && !this.#calm.matches);

    const stored = stack.filter(({ role }) => role !== "held").length;
    this.#body.style.setProperty("--depth", String(stored));
    setText(this.#register, `X = $${hex(this.#bottom - CELL_BYTES * stored)}`);
    setText(
      this.#caption,
      isShared ? "The console's stack. Each task has the zero page in its turn." : captionFor(cells, stack.length),
    );
    if (stack.length !== this.#depth) this.#keepTopInView(stack.length);
    if (!moving || forth.typed_line()) setText(this.#spoken, describe(texts));
    this.#tasks.show(tasks, FORMATS[this.#format.value as Format], !isShared);
  }

  #resize(count: number): void {
    while (this.#slots.length > count) this.#slots.pop()?.element.remove();
    while (this.#slots.length < count) {
      const slot = new Slot(this.#bottom - CELL_BYTES * (this.#slots.length + 1));
      this.#slots.push(slot);
      this.#list.prepend(slot.element);
    }
  }

  /** Returns the text of each number on the stack. Doubles are paired from the top down. */
  #drawCells(cells: Cell[], depth: number, animate: boolean): string[] {
    const format = this.#format.value as Format;
    this.#body.dataset.format = format;
    const texts = this.#slots.map((slot, index) => {
      const cell = cells[index];
      const isPaired = format === "Double" && index < depth;
      const isHigh = isPaired && index > 0 && (depth - index) % 2 === 1;
      const isLow = isPaired && (depth - index) % 2 === 0;
      // Beyond the top there are only bytes. As numbers, what the system left there would confuse.
      const isBlank = isLow || index >= depth;
      const text = cell && !isBlank ? FORMATS[format](cell.value, isHigh ? cells[index - 1]?.value : undefined) : "";
      slot.show(cell, text, animate, isLow ? "its low half" : isHigh ? "a double" : undefined);
      slot.element.classList.toggle("top", index === depth - 1);
      return cell && text && `${text} ${nameOf(cell)}`.trim();
    });
    return texts.slice(0, depth).filter((text): text is string => Boolean(text));
  }

  /** Not a container query: one on the height makes each frame's layout two or three times as slow in Chromium. */
  #fit(): void {
    const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    this.#body.classList.toggle("cramped", this.#body.offsetHeight < CRAMPED_BELOW_REM * rem);
    this.#keepTopInView(this.#depth);
  }

  #keepTopInView(depth: number): void {
    this.#depth = depth;
    const body = this.#body;
    const [deepest, free] = [this.#slots[0], this.#slots[depth]];
    if (!deepest || !free) return;
    const { offsetTop, offsetLeft, offsetHeight, offsetWidth } = free.element;
    const floor = deepest.element.offsetTop + 1.5 * offsetHeight;
    // The floor if there is room, and always the top, whether the pile stands or lies.
    body.scrollTop = Math.min(offsetTop + offsetHeight / 2, floor - body.clientHeight);
    body.scrollLeft = offsetLeft + offsetWidth - body.clientWidth;
  }
}

function captionFor(cells: Cell[], depth: number): string {
  if (cells.some(({ role }) => role === "held"))
    return "The optimiser keeps a dashed cell in the code until it is needed.";
  if (depth === 0) return "The stack is empty. Numbers that you type land here.";
  return "A cell is two bytes, the low one first. Popped bytes stay in memory, dimmed.";
}

function describe(texts: string[]): string {
  const deeper = texts.length > MOST_SPOKEN ? `${texts.length - MOST_SPOKEN} more, ` : "";
  return texts.length > 0 ? `Stack, top last: ${deeper}${texts.slice(-MOST_SPOKEN).join(", ")}` : "Stack empty";
}
