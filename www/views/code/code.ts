// What the compiler made of a word: its listing, the three ways to compile it, and where the cycles went.
import "./code.css";
import { isBusy, sparingly } from "../../shell/activity";
import type { PanelView, Settings } from "../../shell/panel";
import type { Playground } from "../../shell/playground";
import { recall, remember } from "../../shell/preferences";
import { button, el, setText } from "../../ui/dom";
import type { CodeIndex, CodeReader, Listing } from "../../wasm/tali";
import { reveal } from "../arrows";
import { addToHeader, fillView, note } from "../table";
import { Measurement, profileOf } from "./cycles";
import { ListingTable, matchOnHover, type Notation, sizeOf, tints } from "./listing";
import { codeReader } from "./reader";
import { Ways } from "./ways";

const PAGES = ["Listing", "Three ways", "Cycles"] as const;
type Page = (typeof PAGES)[number];
const NOTATION = "code-notation";

class CodeView implements PanelView {
  readonly draw: () => void;
  readonly #playground: Playground;
  readonly #body: HTMLElement;
  readonly #reader: CodeReader;
  readonly #measurement: Measurement;
  readonly #ways: Ways;
  readonly #word = el("select", { ariaLabel: "Word" });
  readonly #mine = el("optgroup", { label: "My words" });
  readonly #all = el("optgroup", { label: "All words" });
  /** One that was reached by a call or by stepping, and that neither list has. */
  readonly #visited = new Option();
  readonly #notation = el(
    "select",
    { ariaLabel: "Notation" },
    new Option("Usual notation", "usual"),
    new Option("Postfix notation", "postfix"),
  );
  readonly #size = el("span", { className: "muted" });
  readonly #pageButtons = PAGES.map((page) => button(page, () => this.#turnTo(page)));
  #page: Page = "Listing";
  #start?: number;
  /** The free memory when all words were last listed. A new word changes it. */
  #listedWith?: number;
  #table?: ListingTable;
  /** What was last seen of the definitions, of the machine's position, and of the page. */
  #seen = { mine: "", moment: "", page: "" };

  constructor(body: HTMLElement, playground: Playground) {
    this.#playground = playground;
    this.#body = body;
    this.#reader = codeReader(playground);
    this.#ways = new Ways(this.#reader, playground.tools);
    this.#measurement = new Measurement(this.#reader, () => playground.panel("code")?.draw());
    this.draw = sparingly(playground.forth, () => this.#draw());
    this.#word.append(this.#visited, this.#mine, this.#all);
    this.#word.onchange = () => {
      const { value } = this.#word;
      this.#choose(value.startsWith(" ") ? this.#reader.find(value.slice(1)) : Number(value));
    };
    this.#notation.value = recall(playground, NOTATION) === "postfix" ? "postfix" : "usual";
    this.#notation.onchange = () => {
      remember(playground, NOTATION, this.#notation.value);
      this.#draw();
    };
    this.#size.title = "As see and wordsize count: without the last rts";
    addToHeader(body, this.#word, this.#size);
    body.before(el("div", { className: "pages" }, ...this.#pageButtons, this.#notation));
    fillView(body);
    matchOnHover(body);
    body.parentElement?.addEventListener("choose", (event) => this.#open((event as CustomEvent<number>).detail));
  }

  opened(): void {
    this.#seen = { mine: "", moment: "", page: "" };
  }

  settings(): Settings {
    const word = this.#start === undefined ? undefined : this.#reader.listing(this.#start)?.name;
    return { word, page: this.#page, notation: this.#notation.value, timed: this.#ways.timedLine };
  }

  applySettings({ word, page, notation, timed }: Settings): void {
    // First, so that the view does not then leave the word for a newer one.
    this.#draw();
    const mine = this.#reader.index().mine.find(([, name]) => name === word);
    this.#start = mine?.[0] ?? (word ? this.#reader.find(word) : undefined) ?? this.#start;
    this.#notation.value = notation === "postfix" ? "postfix" : "usual";
    if (timed && this.#start !== undefined) this.#ways.timeWith(this.#start, timed);
    this.#seen.page = "";
    this.#turnTo(PAGES.find((known) => known === page) ?? "Listing");
  }

  #turnTo(page: Page): void {
    this.#page = page;
    this.#draw();
    this.#body.scrollTop = 0;
  }

  #choose(start: number | undefined): void {
    this.#start = start;
    this.#turnTo(this.#page === "Cycles" ? "Listing" : this.#page);
  }

  #open(start: number): void {
    // The link that was followed is about to go.
    if (this.#body.contains(document.activeElement)) this.#body.focus();
    this.#page = "Listing";
    this.#choose(start);
  }

  #draw(): void {
    const { forth, tools } = this.#playground;
    const index = this.#reader.index();
    const hasMoved = tools.moment() !== this.#seen.moment;
    this.#seen.moment = tools.moment();
    this.#followDefinitions(index);
    if (!isBusy(forth) && tools.free_memory() !== this.#listedWith) this.#listAllWords();
    if (hasMoved && index.position && this.#page === "Listing") this.#start = index.position.start;
    const listing = this.#start === undefined ? undefined : this.#reader.listing(this.#start);
    this.#drawControls(listing, index);

    // A run that nobody asks about is never replayed, and neither is one that is still going.
    const isAtRest = !isBusy(forth) && this.#page !== "Three ways";
    const hasNewCosts = isAtRest && this.#measurement.advance(index.line);
    const isMeasured = isAtRest && this.#measurement.done === 1;
    const page = JSON.stringify([this.#page, this.#notation.value, this.#page === "Cycles" ? isAtRest : listing]);
    const isNewPage = page !== this.#seen.page;
    this.#seen.page = page;
    if (this.#page === "Cycles") {
      if (isNewPage || hasNewCosts) this.#body.replaceChildren(this.#cyclesPage(isAtRest));
      return;
    }
    if (isNewPage) this.#body.replaceChildren(this.#wordPage(listing));
    if (!listing || !this.#table) return;
    if (isNewPage || hasNewCosts || !isAtRest)
      this.#table.showCosts(isMeasured ? this.#reader.costs(listing.start, listing.start + listing.size) : []);
    const current = this.#table.follow(index.position?.start === listing.start ? index.position : undefined);
    if (hasMoved || isNewPage) reveal(current);
  }

  /** Their values are their names after a blank, which sets them apart from addresses. */
  #listAllWords(): void {
    const { forth, tools } = this.#playground;
    this.#listedWith = tools.free_memory();
    this.#all.replaceChildren(...forth.completions("").map((name) => new Option(name, ` ${name}`)));
  }

  /** A new definition is shown at once. A program that is only loaded again stays at the same word. */
  #followDefinitions({ mine }: CodeIndex): void {
    const before: CodeIndex["mine"] = JSON.parse(this.#seen.mine || "[]");
    if (JSON.stringify(mine) === this.#seen.mine) return;
    this.#seen.mine = JSON.stringify(mine);
    const names = (definitions: typeof mine): string => definitions.map(([, name]) => name).join(" ");
    const index = names(mine) === names(before) ? before.findIndex(([start]) => start === this.#start) : 0;
    this.#start = mine[Math.max(0, index)]?.[0];
    this.#mine.replaceChildren(...mine.map(([start, name]) => new Option(name, String(start))));
  }

  #drawControls(listing: Listing | undefined, { mine }: CodeIndex): void {
    const isMine = mine.some(([start]) => start === listing?.start);
    const text = listing?.name ?? "Choose a word";
    Object.assign(this.#visited, { hidden: isMine, value: isMine ? "" : String(listing?.start) });
    setText(this.#visited, isMine ? "" : text);
    // One that the keyboard has reached stays selected, so that the arrow keys go on from it.
    if (this.#word.value !== ` ${text}` || isMine) this.#word.value = String(listing?.start);
    setText(this.#size, listing ? sizeOf(listing).join(" ") : "");
    for (const control of this.#pageButtons) control.ariaPressed = String(control.textContent === this.#page);
  }

  #wordPage(listing: Listing | undefined): HTMLElement {
    this.#table = undefined;
    if (!listing) return note("Define a word, such as  : sq dup * ;  to see the machine code that it becomes.");
    const choices = { notation: this.#notation.value as Notation, open: (start: number) => this.#open(start) };
    if (this.#page === "Three ways") {
      this.#ways.show(listing, choices);
      return this.#ways.element;
    }
    this.#table = new ListingTable(listing, { ...choices, tintOf: tints(listing) });
    return this.#table.element;
  }

  #cyclesPage(isAtRest: boolean): HTMLElement {
    if (!isAtRest) return note("The cycles are counted once the line has ended, or is paused.");
    if (this.#measurement.done < 1) return note(`Counting… ${Math.floor(100 * this.#measurement.done)}%`);
    return profileOf(this.#reader.profile(), this.#reader, (start) => this.#open(start));
  }
}

export default (body: HTMLElement, playground: Playground): PanelView => new CodeView(body, playground);
