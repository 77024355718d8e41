// Any part of memory, as bytes and as text.
import type { Playground } from "../../shell/playground";
import { button, closeButton, el, setText } from "../../ui/dom";
import { hex } from "../../ui/numbers";

const COLUMNS = 8;
const ROWS = 6;
const PAGE = COLUMNS * ROWS;
const MEMORY_SIZE = 0x10000;

export class Browser {
  readonly element = el("div", { className: "browser", hidden: true, role: "group", ariaLabel: "Browsed memory" });
  /** Takes an address or a name. */
  readonly form: HTMLFormElement;
  readonly #playground: Playground;
  readonly #redraw: () => void;
  readonly #field = el("input", {
    ariaLabel: "Address or name",
    placeholder: "Address or name",
    autocapitalize: "off",
    spellcheck: false,
  });
  readonly #choices = el("datalist", { id: "memory-choices" });
  readonly #title = el("span", { role: "status" });
  readonly #rows = Array.from({ length: ROWS }, () => ({
    address: el("th", { scope: "row" }),
    bytes: Array.from({ length: COLUMNS }, () => el("td", { dataset: { size: "1" } })),
    text: el("td", { className: "text" }),
  }));
  readonly #table = el(
    "table",
    {},
    ...this.#rows.map(({ address, bytes, text }) => el("tr", {}, address, ...bytes, text)),
  );
  #start = 0;
  #asked?: number;
  /** The bytes at the last look, and which of them had changed then. */
  #seen?: { moment: string; start: number; bytes: Uint8Array; changed: boolean[] };

  constructor(playground: Playground, redraw: () => void) {
    this.#playground = playground;
    this.#redraw = redraw;
    this.#field.setAttribute("list", this.#choices.id);
    this.#field.onfocus = () => this.#offerStack();
    this.form = el("form", {}, this.#field, this.#choices);
    this.form.onsubmit = (event) => {
      event.preventDefault();
      this.#lookUp(this.#field.value.trim());
    };
    const turn = (label: string, ariaLabel: string, by: number): HTMLElement =>
      Object.assign(
        button(label, () => this.#moveTo(this.#start + by), "close"),
        { ariaLabel },
      );
    const close = closeButton("Stop browsing", () => {
      this.#lookUp("");
      this.#field.value = "";
      this.#field.focus();
    });
    this.element.append(
      el("div", {}, this.#title, turn("↑", "Lower addresses", -PAGE), turn("↓", "Higher addresses", PAGE), close),
      this.#table,
    );
  }

  /** The address that was asked for while it is in sight, or else the first that is. Nothing, unless it browses. */
  get address(): number | undefined {
    const asked = this.#asked ?? -1;
    const isInSight = asked >= this.#start && asked < this.#start + ROWS * COLUMNS;
    return this.element.hidden ? undefined : isInSight ? asked : this.#start;
  }

  browse(address: number): void {
    this.#asked = address;
    this.#moveTo(address - (address % COLUMNS));
  }

  draw(lit: Set<number>): void {
    if (this.element.hidden || this.#table.hidden) return;
    const { tools } = this.#playground;
    const [start, moment, bytes] = [this.#start, tools.moment(), tools.memory(this.#start, PAGE)];
    const seen = this.#seen?.start === start ? this.#seen : undefined;
    const changed =
      seen?.moment === moment
        ? seen.changed
        : Array.from(bytes, (byte, at) => Boolean(seen) && seen?.bytes[at] !== byte);
    this.#seen = { moment, start, bytes, changed };
    setText(this.#title, `$${hex(start, 4)} to $${hex(start + PAGE - 1, 4)}`);
    for (const [number, row] of this.#rows.entries()) {
      const first = number * COLUMNS;
      const own = Array.from(bytes.subarray(first, first + COLUMNS));
      setText(row.address, hex(start + first, 4));
      setText(row.text, own.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : "·")).join(""));
      for (const [column, cell] of row.bytes.entries()) {
        const address = start + first + column;
        setText(cell, hex(own[column] ?? 0));
        cell.dataset.at = String(address);
        cell.classList.toggle("lit", lit.has(address) || Boolean(changed[first + column]));
        cell.tabIndex = address === this.address ? 0 : -1;
        cell.classList.toggle("asked", address === this.#asked);
      }
    }
  }

  #lookUp(text: string): void {
    const address = text ? this.#playground.tools.address_of(text) : undefined;
    if (address === undefined) this.#refuse(text);
    else this.browse(address);
  }

  /** With no text, the browser closes. */
  #refuse(text: string): void {
    this.element.hidden = text === "";
    this.#table.hidden = true;
    setText(this.#title, `“${text}” is no word, and no address from 0 to $FFFF.`);
    this.#redraw();
  }

  #moveTo(start: number): void {
    this.#start = Math.max(0, Math.min(start, MEMORY_SIZE - PAGE));
    this.element.hidden = this.#table.hidden = false;
    this.#redraw();
    this.element.parentElement?.scrollTo(0, 0);
  }

  #offerStack(): void {
    const cells = this.#playground.forth.stack_cells(0).reverse();
    const options = cells.map(
      ({ value }, depth) => new Option(depth ? `${depth} under the top` : "top of the stack", `$${hex(value, 4)}`),
    );
    this.#choices.replaceChildren(...options, new Option("the end of the dictionary", "here"));
  }
}
