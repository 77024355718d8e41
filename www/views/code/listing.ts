// A word's source beside its instructions. A phrase has one colour in both.
import { button, el, setText } from "../../ui/dom";
import { grouped, hex } from "../../ui/numbers";
import type { CodePosition, InstructionCost, Listing, ListingLine, Phrase } from "../../wasm/tali";

const TINTS = 5;
const MOST_BYTES = 3;

export type Notation = "usual" | "postfix";

export interface ListingOptions {
  notation: Notation;
  /** Shows the word that starts there. */
  open(start: number): void;
  /** The colour of each source word. */
  tintOf(word: number | undefined): string;
}

/** One colour for all the words of each phrase. */
export function tints({ phrases }: Listing): ListingOptions["tintOf"] {
  const numbers = new Map(phrases.flatMap(({ words }, number) => words.map((word) => [word, number])));
  return (word) => (word === undefined ? "" : `tint-${(numbers.get(word) ?? 0) % TINTS}`);
}

export function sourceOf({ source, phrases }: Listing, tintOf: ListingOptions["tintOf"]): HTMLElement {
  const pieces = source.map(({ text, word }) => {
    if (word === undefined) return text;
    const words = phrases.find(({ words }) => words.includes(word))?.words.join(" ") ?? "";
    return el("span", { className: tintOf(word), dataset: { word: String(word), words } }, text);
  });
  return el("div", { className: "source", hidden: source.length === 0 }, ...pieces);
}

export function wordsOf({ words }: Phrase, { source }: Listing): (Node | string)[] {
  const own = source.filter(({ word }) => word !== undefined && words.includes(word));
  return own.flatMap(({ text, word }) => [el("span", { dataset: { word: String(word) } }, text), " "]);
}

/** The count is the one that `see` gives. */
export function sizeOf({ size, returns }: Listing): [count: string, unit: string] {
  const count = size - Number(returns);
  return [grouped(count), `${count === 1 ? "byte" : "bytes"}${returns ? " + rts" : ""}`];
}

/** A cell that says so if the optimiser has done other words' work in this phrase's code. */
export function remarkOn({ words, absorbed }: Phrase, { source }: Listing): HTMLTableCellElement[] {
  if (absorbed.length === 0) return [];
  const code = (numbers: number[]): HTMLElement =>
    el("code", {}, numbers.map((number) => source.find(({ word }) => word === number)?.text).join(" "));
  const sentence = ["The optimiser has done the work of ", code(absorbed), " inside ", code(words.slice(-1))];
  return [el("td", { className: "remark" }, ...sentence)];
}

export function instructionOf(line: ListingLine, { notation, open }: ListingOptions): HTMLElement {
  const { callee, jump } = line;
  const text = line[notation];
  const element = callee === undefined ? el("span", {}, text) : button(text, () => open(callee), "link");
  element.title = callee === undefined ? text : `${text}: show the word that it calls`;
  if (jump !== undefined) element.dataset.jump = String(jump);
  return element;
}

export const labelOf = ({ label, address }: ListingLine): HTMLElement =>
  el("span", { className: "label", dataset: { jump: String(address) } }, `${label}:`);

function rowsOf(line: ListingLine, options: ListingOptions): HTMLElement[] {
  const { address, bytes, cycles, varies } = line;
  const shown = bytes.slice(0, bytes.length > MOST_BYTES ? MOST_BYTES - 1 : MOST_BYTES).map((byte) => hex(byte));
  const cells = [
    el("td", { className: "address" }, hex(address, 4)),
    el(
      "td",
      { className: "bytes", title: `$${hex(address, 4)}` },
      shown.join(" ") + (shown.length < bytes.length ? " …" : ""),
    ),
    el("td", { className: "instruction" }, instructionOf(line, options)),
    el(
      "td",
      { className: "cycles", title: varies ? "More if it branches, or crosses a page" : "" },
      cycles ? `${cycles}${varies ? "+" : ""}` : "",
    ),
    el("td", { className: "spent" }),
  ];
  const row = el("tr", { dataset: { address: String(address) } }, ...cells);
  if (!line.label) return [row];
  return [
    el(
      "tr",
      {},
      el("td", { className: "address" }),
      el("td", { colSpan: 3 }, labelOf(line)),
      el("td", { className: "spent" }),
    ),
    row,
  ];
}

export class ListingTable {
  readonly element: HTMLElement;
  readonly #table: HTMLElement;

  constructor(listing: Listing, options: ListingOptions) {
    const headings = {
      words: "Source",
      address: "At",
      bytes: "Bytes",
      instruction: "Instruction",
      cycles: "Cycles",
      spent: "Spent",
    };
    const head = Object.entries(headings).map(([className, text]) => el("th", { className, scope: "col" }, text));
    const bodies = listing.phrases.map((phrase) => {
      const rows = phrase.lines.flatMap((line) => rowsOf(line, options));
      if (rows.length === 0)
        rows.push(
          el(
            "tr",
            {},
            el("td", { className: "address" }),
            el("td", { className: "none", colSpan: 3 }, "no code"),
            el("td", { className: "spent" }),
          ),
        );
      for (const remark of remarkOn(phrase, listing)) {
        remark.colSpan = 3;
        rows.unshift(el("tr", {}, el("td", { className: "address" }), remark, el("td", { className: "spent" })));
      }
      rows[0]?.prepend(
        el("th", { className: "words", scope: "rowgroup", rowSpan: rows.length }, ...wordsOf(phrase, listing)),
      );
      return el(
        "tbody",
        { className: options.tintOf(phrase.words.at(-1)), dataset: { words: phrase.words.join(" ") } },
        ...rows,
      );
    });
    this.#table = el(
      "table",
      { className: listing.source.length > 0 ? "" : "sourceless" },
      el("thead", {}, el("tr", {}, ...head)),
      ...bodies,
    );
    this.element = el("div", { className: "listing" }, sourceOf(listing, options.tintOf), this.#table);
  }

  /** Marks the word and the instruction that run next. Returns what should be in sight. */
  follow(position: CodePosition | undefined): Element | undefined {
    for (const old of this.element.querySelectorAll("[aria-current]")) old.ariaCurrent = null;
    if (!position) return undefined;
    const row = this.#table.querySelector(`tr[data-address="${position.address}"]`);
    const words = [...this.element.querySelectorAll(`[data-word="${position.word}"]`)];
    for (const current of [row, ...words]) if (current) current.ariaCurrent = "step";
    return row ?? words.at(-1);
  }

  showCosts(costs: InstructionCost[]): void {
    const most = Math.max(1, ...costs.map(({ cycles }) => cycles));
    const byAddress = new Map(costs.map((cost) => [String(cost.address), cost]));
    this.#table.classList.toggle("measured", costs.length > 0);
    for (const cell of this.#table.querySelectorAll<HTMLElement>("[data-address] .spent")) {
      const cost = byAddress.get(cell.parentElement?.dataset.address ?? "");
      setText(cell, cost ? grouped(cost.cycles) : "");
      cell.title = cost ? `It ran ${cost.runs === 1 ? "once" : `${grouped(cost.runs)} times`} in the last line` : "";
      cell.style.setProperty("--share", String((cost?.cycles ?? 0) / most));
    }
  }
}

/** Pointing at a phrase lights its words wherever they are, and pointing at a jump lights its target. */
export function matchOnHover(root: HTMLElement): void {
  const light = (target?: Element): void => {
    const words = target?.closest<HTMLElement>("[data-words]")?.dataset.words?.split(" ").filter(Boolean) ?? [];
    const jump = target?.closest<HTMLElement>("[data-jump]");
    const hot = words.flatMap((word) => [...root.querySelectorAll(`[data-words~="${word}"]`)]);
    const ends = jump?.closest("table")?.querySelectorAll(`[data-jump="${jump.dataset.jump}"]`) ?? [];
    for (const old of root.querySelectorAll(".hot")) old.classList.remove("hot");
    for (const element of [...hot, ...ends]) element.classList.add("hot");
  };
  root.onpointerover = ({ target }) => light(target as Element);
  root.onpointerleave = () => light();
  root.addEventListener("focusin", ({ target }) => light(target as Element));
}
