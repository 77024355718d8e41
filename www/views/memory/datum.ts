// One variable, value, constant or array: its name, and its memory as cells or as bytes.
import type { Playground } from "../../shell/playground";
import { formatFloat } from "../../stack/formats";
import { cellText } from "../../stack/places";
import { button, el, setText } from "../../ui/dom";
import { grouped, hex } from "../../ui/numbers";
import type { Datum } from "../../wasm/tali";
import { showCode } from "../code/show";
import { sourceButton } from "../source-button";

/** Of a longer array, this many cells or bytes show, around the one that matters now. */
const MOST_SHOWN = 24;
const SHORTEST_TEXT = 4;

const [BYTE, CELL, FLOAT] = [1, 2, 6];
const UNITS: Record<number, string> = { [BYTE]: "byte", [CELL]: "cell", [FLOAT]: "float" };

const isPrintable = (byte: number): boolean => byte >= 32 && byte < 127;

/** Memory does not say how it is meant. An odd length or readable text suggests bytes. */
const looksLikeBytes = (bytes: Uint8Array): boolean =>
  bytes.length % 2 === 1 || (bytes.length >= SHORTEST_TEXT && bytes.subarray(1, SHORTEST_TEXT).every(isPrintable));

export class DatumRow {
  readonly element: HTMLElement;
  readonly #playground: Playground;
  readonly #cells = el("div", { className: "cells" });
  readonly #about = el("span", { className: "about" });
  readonly #unit = button("", () => this.#switchUnit(), "link");
  readonly #more: HTMLButtonElement;
  readonly #behaviour = button("", () => showCode(this.#playground, this.#datum.code), "link behaviour");
  #datum: Datum;
  #lit = new Set<number>();
  /** What the user has chosen. */
  #chosenSize?: number;
  #size = CELL;
  /** The offset of the byte that is kept in sight. */
  #focus = 0;

  constructor(datum: Datum, playground: Playground, browse: (address: number) => void) {
    this.#datum = datum;
    this.#playground = playground;
    this.#more = button("", () => browse(this.#datum.address), "link");
    const heading = el(
      "div",
      { className: "heading" },
      el("strong", {}, datum.name),
      " ",
      el("span", {}, this.#about, " ", this.#unit, " ", this.#more, " ", sourceButton(playground, datum.name)),
    );
    this.element = el("li", { className: "datum" }, heading, " ", this.#cells, " ", this.#behaviour);
  }

  /** `wanted` are the addresses that should be in sight, the most wanted first. */
  show(datum: Datum, lit: Set<number>, wanted: number[]): void {
    [this.#datum, this.#lit] = [datum, lit];
    const inside = wanted.find((address) => address >= datum.address && address < datum.address + datum.length);
    if (inside !== undefined) this.#focus = inside - datum.address;
    this.#draw();
  }

  #switchUnit(): void {
    const units = [CELL, BYTE, ...(this.#datum.float === undefined ? [] : [FLOAT])];
    this.#chosenSize = units[(units.indexOf(this.#size) + 1) % units.length];
    this.#draw();
  }

  #draw(): void {
    const { name, kind, address, length, behaviour, float } = this.#datum;
    const bytes = this.#playground.tools.memory(address, length);
    const isText = kind !== "constant" && kind !== "value" && looksLikeBytes(bytes);
    const likely = float === undefined ? (isText ? BYTE : CELL) : FLOAT;
    const size = this.#chosenSize === FLOAT ? likely : (this.#chosenSize ?? likely);
    const count = Math.ceil(length / size);
    const page = Math.floor(Math.min(this.#focus / size, count - 1) / MOST_SHOWN);
    const first = Math.max(0, Math.min(page * MOST_SHOWN, count - MOST_SHOWN));
    const shown = Math.min(count, MOST_SHOWN);
    this.#size = size;
    while (this.#cells.children.length > shown) this.#cells.lastChild?.remove();
    for (let index = 0; index < shown; index++) {
      const offset = (first + index) * size;
      this.#drawCell(
        index,
        address + offset,
        bytes.subarray(offset, offset + size),
        count > 1 ? first + index : undefined,
      );
    }
    setText(
      this.#about,
      `${behaviour && kind !== "deferred" ? `made by ${kind},` : kind} at $${hex(address, 4)}${length === 0 ? ", with no bytes yet" : ""}`,
    );
    const unit = UNITS[size];
    setText(this.#unit, `${grouped(count)} ${unit}${count === 1 ? "" : "s"}`);
    Object.assign(this.#unit, { hidden: length <= 2, title: `Read ${name} in another unit` });
    setText(this.#more, "browse all");
    this.#more.hidden = count === shown;
    setText(this.#behaviour, kind === "deferred" ? `runs ${behaviour}` : (behaviour ?? ""));
    this.#behaviour.hidden = behaviour === undefined;
  }

  #drawCell(position: number, address: number, bytes: Uint8Array, index?: number): void {
    const cell = (this.#cells.children[position] ??
      this.#cells.appendChild(
        el("span", { role: "button", tabIndex: position ? -1 : 0 }, el("b"), " ", el("small")),
      )) as HTMLElement;
    const [low = 0, high] = bytes;
    const letter = high === undefined && isPrintable(low) ? ` ${String.fromCharCode(low)}` : "";
    const texts = [
      bytes.length === FLOAT
        ? formatFloat(this.#datum.float ?? 0)
        : high === undefined
          ? String(low)
          : cellText(low | (high << 8)),
      Array.from(bytes, (byte) => hex(byte)).join(" ") + letter,
    ];
    for (const [part, text] of texts.entries()) setText(cell.children[part] as Element, text);
    const facts = { at: String(address), size: String(bytes.length), index: String(index ?? "") };
    if (Object.entries(facts).some(([name, value]) => cell.dataset[name] !== value)) Object.assign(cell.dataset, facts);
    cell.title = `$${hex(address, 4)}`;
    cell.classList.toggle(
      "lit",
      bytes.some((_, offset) => this.#lit.has(address + offset)),
    );
  }
}
