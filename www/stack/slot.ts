// One two-byte place of the data stack. It stays where it is, as it does in memory, and cells come and go.
import { el, setText } from "../ui/dom";
import { hex } from "../ui/numbers";
import type { Cell } from "../wasm/tali";

const NOTES = { held: "", system: "the compiler's", popped: "", live: "" };
const MOTIONS = {
  push: [{ translate: "0 -70%", opacity: 0 }, {}],
  pop: [{ background: "var(--accent-soft)", color: "var(--ink)", translate: "0 0" }, { translate: "0 -25%" }, {}],
  change: [{ background: "var(--lit)" }, { background: "var(--lit)" }, {}],
};
const MOTION_MS = { push: 250, pop: 350, change: 900 };

const isOnStack = (cell?: Cell): boolean => cell !== undefined && cell.role !== "popped";

export const nameOf = ({ name, isToken, offset }: Cell): string =>
  name ? `${isToken ? "' " : ""}${name}${offset ? `+${offset}` : ""}` : "";

export class Slot {
  readonly element: HTMLElement;
  readonly #box: HTMLElement;
  readonly #bytes = el("span", { className: "bytes", ariaHidden: "true" });
  readonly #note = el("span", { className: "note" });
  readonly #value = el("span", { className: "value" });
  /** Reused, since spent ones slow every layout until they are collected. */
  readonly #animations: Partial<Record<keyof typeof MOTIONS, Animation>> = {};
  #cell?: Cell;

  constructor(address: number) {
    this.#box = el("div", { className: "box" }, this.#bytes, " ", el("div", {}, this.#value, " ", this.#note));
    this.element = el("li", {}, el("span", { className: "address" }, `$${hex(address)}`), " ", this.#box);
    this.show(undefined, "", false);
  }

  show(
    cell: Cell | undefined,
    text: string,
    animate: boolean,
    note = cell && (nameOf(cell) || NOTES[cell.role]),
  ): void {
    const before = this.#cell;
    this.#cell = cell;
    // Beyond the top, zeros are only noise.
    const hasBytes = cell && cell.role !== "held" && (isOnStack(cell) || cell.value !== 0);
    setText(this.#bytes, hasBytes ? `${hex(cell.value & 0xff)} ${hex(cell.value >> 8)}` : "");
    setText(this.#value, text);
    setText(this.#note, isOnStack(cell) ? (note ?? "") : "");
    if (before && before.role === cell?.role && before.value === cell.value) return;

    const { dataset } = this.element;
    this.element.className = cell?.role ?? "unused";
    this.element.ariaHidden = isOnStack(cell) ? null : "true";
    if (cell && isOnStack(cell))
      Object.assign(dataset, { testid: "stack-cell", address: cell.address, value: cell.value });
    else for (const name of Object.keys(dataset)) delete dataset[name];
    if (animate) this.#animate(before, cell);
  }

  #animate(before?: Cell, now?: Cell): void {
    const [was, is] = [isOnStack(before), isOnStack(now)];
    if (was === is && (!is || before?.value === now?.value)) return;
    const motion = was === is ? "change" : is ? "push" : "pop";
    const timing = { id: motion, duration: MOTION_MS[motion], easing: "ease-out" };
    for (const animation of Object.values(this.#animations)) animation.cancel();
    this.#animations[motion] ??= this.#box.animate(MOTIONS[motion], timing);
    this.#animations[motion].play();
  }
}
