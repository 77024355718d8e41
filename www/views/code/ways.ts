// One definition compiled in each of the three ways, side by side.
import { el } from "../../ui/dom";
import { attempt } from "../../ui/notices";
import { grouped } from "../../ui/numbers";
import type { CodeReader, Comparison, Listing, Tools, Way } from "../../wasm/tali";
import { note } from "../table";
import { instructionOf, type ListingOptions, labelOf, remarkOn, sizeOf, sourceOf, tints, wordsOf } from "./listing";

const WAYS = [
  { title: "Calls", setting: "0 nc-limit !" },
  { title: "Inlined", setting: "false optimize !" },
  { title: "Optimised", setting: "the default" },
];

function column({ listing, cycles }: Way, index: number, options: ListingOptions): HTMLElement {
  const { title = "", setting = "" } = WAYS[index] ?? {};
  const figure = (count: string, unit: string): HTMLElement => el("span", {}, el("b", {}, count), ` ${unit} `);
  const figures = [figure(...sizeOf(listing)), cycles === undefined ? "" : figure(grouped(cycles), "cycles")];
  const caption = el("caption", {}, el("strong", {}, title), " ", el("code", {}, setting), " ", ...figures);
  const bodies = listing.phrases.map((phrase) => {
    const lines = phrase.lines.flatMap((line) => [
      ...(line.label ? [labelOf(line)] : []),
      instructionOf(line, options),
    ]);
    return el(
      "tbody",
      { className: options.tintOf(phrase.words.at(-1)), dataset: { words: phrase.words.join(" ") } },
      el("tr", {}, el("th", { className: "words", scope: "rowgroup" }, ...wordsOf(phrase, listing))),
      ...lines.map((line) => el("tr", {}, el("td", { className: "instruction" }, line))),
      ...remarkOn(phrase, listing).map((remark) => el("tr", {}, remark)),
    );
  });
  return el("table", {}, caption, ...bodies);
}

export class Ways {
  readonly element = el("div", { className: "ways" });
  readonly #reader: CodeReader;
  readonly #tools: Tools;
  readonly #trial = el("input", { autocapitalize: "off", spellcheck: false });
  readonly #form = el("form", {}, el("label", {}, "Timed with ", this.#trial));
  readonly #heading = el("div");
  readonly #columns = el("div");
  #start?: number;

  constructor(reader: CodeReader, tools: Tools) {
    this.#reader = reader;
    this.#tools = tools;
    this.element.append(this.#heading, this.#form, this.#columns);
  }

  get timedLine(): string | undefined {
    return this.#trial.value || undefined;
  }

  /** For the next time that the definition at `start` is shown. */
  timeWith(start: number, line: string): void {
    this.#start = start;
    this.#trial.value = line;
  }

  show(listing: Listing, choices: Omit<ListingOptions, "tintOf">): void {
    const draw = (trial?: string): void => {
      const comparison = this.#compare(listing, trial);
      const hasFailed = typeof comparison === "string" || comparison.problem;
      if (hasFailed && this.#tools.lacks_libraries())
        void attempt(() => this.#fetchLibraries(listing, () => draw(trial)));
      this.#form.hidden = typeof comparison === "string";
      if (typeof comparison === "string") {
        this.#heading.replaceChildren();
        this.#columns.replaceChildren(note(`${listing.name} cannot be compiled again for comparison. ${comparison}`));
        return;
      }
      const { ways, problem } = comparison;
      const optimised = ways.at(-1)?.listing ?? listing;
      const options = { ...choices, tintOf: tints(optimised) };
      this.#trial.value = comparison.trial;
      this.#heading.replaceChildren(sourceOf(optimised, options.tintOf));
      const columns = el("div", { className: "columns" }, ...ways.map((way, index) => column(way, index, options)));
      this.#columns.replaceChildren(problem ? note(`That line could not be timed: ${problem}`) : "", columns);
    };
    this.#form.onsubmit = (event) => {
      event.preventDefault();
      draw(this.#trial.value.trim() || undefined);
    };
    draw(this.#start === listing.start && this.#trial.value.includes(listing.name) ? this.#trial.value : undefined);
    this.#start = listing.start;
  }

  async #fetchLibraries({ start }: Listing, redraw: () => void): Promise<void> {
    const { BUNDLE, fetchLibrary } = await import("../../libraries");
    this.#tools.give_libraries((await fetchLibrary(BUNDLE)) ?? "");
    if (this.#start === start) redraw();
  }

  /** Or the reason why there is none. */
  #compare({ start }: Listing, trial?: string): Comparison | string {
    try {
      return this.#reader.compare(start, trial);
    } catch (reason) {
      if (typeof reason !== "string") throw reason;
      return reason;
    }
  }
}
