// A snippet's stack: the playground's slots, lying in a row with the top at the right.
import { FORMATS } from "../stack/formats";
import { Slot } from "../stack/slot";
import { el } from "../ui/dom";
import type { Cell } from "../wasm/tali";

const CELL_BYTES = 2;
const FEWEST_SLOTS = 4;

export class Strip {
  readonly element = el("ul", { tabIndex: 0, ariaLabel: "Stack, the top last" });
  readonly #slots: Slot[] = [];
  readonly #bottom: number;

  constructor(bottom: number) {
    this.#bottom = bottom;
  }

  /** The box of each place for a cell of the program's, whether or not one is there. The deepest comes first. */
  get boxes(): HTMLElement[] {
    return [...this.element.querySelectorAll<HTMLElement>("li:not(.system) > .box")];
  }

  draw(cells: Cell[]): void {
    const count = Math.max(FEWEST_SLOTS, cells.length + 1);
    while (this.#slots.length > count) this.#slots.pop()?.element.remove();
    while (this.#slots.length < count) {
      const slot = new Slot(this.#bottom - CELL_BYTES * (this.#slots.length + 1));
      this.#slots.push(slot);
      this.element.append(slot.element);
    }
    for (const [index, slot] of this.#slots.entries()) {
      const cell = cells[index];
      slot.show(cell, cell ? FORMATS.Signed(cell.value) : "", false);
      slot.element.classList.toggle("top", index === cells.length - 1);
    }
    this.element.scrollLeft = cells.length < FEWEST_SLOTS ? 0 : this.element.scrollWidth;
  }
}
