// The data stack as it lies in the zero page: a pile that grows towards lower addresses, with X at its top.
import "./stack.css";
import "./lying.css";
import { isMoving } from "../shell/activity";
import type { Anchor, PanelView, Settings } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { byId, el, setText } from "../ui/dom";
import { attempt } from "../ui/notices";
import { hex } from "../ui/numbers";
import { throttled } from "../ui/throttle";
import type { Cell, Spot } from "../wasm/tali";
import { FORMATS, type Format } from "./formats";
import type { OtherStacks } from "./others";
import { stackBoxes } from "./places";
import { nameOf, Slot } from "./slot";

const CELL_BYTES = 2;
const FEWEST_SLOTS = 7;
const MOST_SPOKEN = 8;
const CRAMPED_BELOW_REM = 20;
/** In the strip the numbers pass too fast to read, and drawing them in each frame costs more than running a board. */
const FOLDED_REDRAW_MS = 250;
/** Plain is the values alone. Exact shows which cells optimised code has yet to store. */
const DETAILS = ["Bytes", "Plain", "Exact"];
/** These show the zero page or X as they are, and the stack must not disagree. */
const EXACT_VIEWS = ["zero-page", "processor"];
const CAPTIONS: Record<string, string> = {
  shared: "The console's stack. Each task has the zero page in its turn.",
  held: "A dashed cell is not stored yet: the optimiser keeps it in the code until it is needed.",
  unknown: "If this ROM is a Forth with its stack on the zero page, say below where the stack begins.",
  empty: "The stack is empty. Numbers that you type land here.",
  Bytes: "A cell is two bytes, the low one first. Popped bytes stay in memory.",
};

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
  readonly #detail = el("select", { ariaLabel: "Detail" }, ...DETAILS.map((name) => new Option(name)));
  readonly #caption = el("p", { className: "caption" });
  readonly #spoken = el("p", { className: "unseen", role: "status" });
  readonly #calm = matchMedia("(prefers-reduced-motion: reduce)");
  readonly #floorAddress = el("span", { className: "address" });
  readonly #drawLater = throttled(FOLDED_REDRAW_MS, () => this.#drawNow());
  #bottom = 0;
  #depth = 0;
  #others?: OtherStacks;
  #isFetchingOthers = false;

  constructor(body: HTMLElement, playground: Playground) {
    this.#playground = playground;
    this.#body = body;
    const floor = el("div", { className: "floor", ariaHidden: "true" }, this.#floorAddress, this.#register);
    body.before(el("header", {}, el("h2", {}, "Data stack"), this.#detail, this.#format));
    body.append(el("div", { className: "pile" }, this.#list, floor, this.#pointer), this.#caption);
    body.after(this.#spoken);
    body.tabIndex = 0;
    new ResizeObserver(() => this.#fit()).observe(body, { box: "border-box" });
    this.#format.onchange = () => this.draw();
    this.#detail.onchange = () => {
      remember(playground, "stack-detail", this.#detail.value);
      this.draw();
    };
    const recallDetail = (): void => {
      this.#detail.selectedIndex = Math.max(0, DETAILS.indexOf(recall(playground, "stack-detail") ?? ""));
    };
    // A link may turn out to be an embedded one, which reads nothing of the visitor's.
    if (!location.hash) recallDetail();
    playground.on("mode", recallDetail);
    byId("dock-views").addEventListener("rearranged", () => this.draw());
  }

  settings(): Settings {
    return { format: this.#format.value, detail: this.#detail.value };
  }

  applySettings({ format = "", detail = "" }: Settings): void {
    this.#format.selectedIndex = Math.max(0, Object.keys(FORMATS).indexOf(format));
    this.#detail.selectedIndex = Math.max(0, DETAILS.indexOf(detail));
    this.draw();
  }

  draw(): void {
    if (isMoving(this.#playground.forth) && byId("workbench").matches(".folded")) this.#drawLater();
    else this.#drawNow();
  }

  #drawNow(): void {
    const { forth } = this.#playground;
    if (forth.is_passing_through_handler() && !document.body.matches(".slowed")) return;
    if (!this.#isFetchingOthers && forth.has_other_stacks()) void attempt(() => this.#fetchOthers());
    const bottom = forth.stack_bottom();
    this.#body.classList.toggle("unknown", bottom === undefined);
    if (bottom !== undefined && bottom !== this.#bottom) this.#resize(0);
    this.#bottom = bottom ?? this.#bottom;
    setText(this.#floorAddress, `$${hex(this.#bottom)}`);
    const moving = isMoving(forth);
    const shared = this.#others?.draw(FORMATS[this.#format.value as Format]);
    const real = this.#playground.realBoard?.stack();
    const cells = real?.cells ?? shared ?? forth.stack_cells(FEWEST_SLOTS);
    const stack = cells.filter(({ role }) => role !== "popped");
    // While a program runs the pile only grows, or its floor would shake.
    this.#resize(Math.max(FEWEST_SLOTS, stack.length + 1, moving ? this.#slots.length : 0));
    const texts = this.#drawCells(cells, stack.length, !moving && !this.#calm.matches);

    const stored = stack.filter(({ role }) => role !== "held").length;
    const asksForTruth = EXACT_VIEWS.some((id) => this.#playground.panel(id)?.isShown);
    const detail = this.#detail.value === "Bytes" && asksForTruth ? "Exact" : this.#detail.value;
    const showsHeld = detail === "Exact" && stored < stack.length;
    this.#body.dataset.detail = detail;
    this.#body.style.setProperty("--depth", String(showsHeld ? stored : stack.length));
    // Where the pointer shows the top of the stack and not the register, it has no letter.
    const hidesCells = forth.is_foreign() && forth.activity() === "prompt";
    const isX = showsHeld || (stored === stack.length && detail !== "Plain" && !hidesCells);
    setText(this.#pointer, isX ? "X" : "");
    setText(this.#register, isX ? `X = $${hex(this.#bottom - CELL_BYTES * stored)}` : "");
    this.#caption.classList.toggle("of-held", showsHeld);
    this.#body.classList.toggle("empty", stack.length === 0 && !moving);
    setText(
      this.#caption,
      real?.caption ??
        (bottom === undefined ? CAPTIONS.unknown : undefined) ??
        CAPTIONS[shared ? "shared" : showsHeld ? "held" : stack.length === 0 ? "empty" : detail] ??
        "",
    );
    if (stack.length !== this.#depth) this.#keepTopInView(stack.length);
    if (!moving || forth.typed_line()) setText(this.#spoken, describe(texts));
  }

  anchorsFor(spot: Spot): (Anchor | undefined)[] {
    if (spot.kind !== "Stack") return [this.#others?.anchorFor(spot)];
    const element = stackBoxes()[spot.at];
    return [element && { element, valueParts: [...element.children] }];
  }

  async #fetchOthers(): Promise<void> {
    this.#isFetchingOthers = true;
    const [{ OtherStacks }] = await Promise.all([import("./others"), this.#playground.loadTools()]);
    this.#others = new OtherStacks(this.#body, this.#playground);
    this.draw();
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

function describe(texts: string[]): string {
  const deeper = texts.length > MOST_SPOKEN ? `${texts.length - MOST_SPOKEN} more, ` : "";
  return texts.length > 0 ? `Stack, top last: ${deeper}${texts.slice(-MOST_SPOKEN).join(", ")}` : "Stack empty";
}
