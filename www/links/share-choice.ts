// What Share puts in a link unless it is told otherwise, and the list in which to choose other parts.

import type { Sources } from "../files/program";
import { isForth, type SourceId } from "../files/source-id";
import { nameBlocks } from "../files/transfer";
import type { TextFile } from "../formats/formats";
import type { Formats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";

/** Of a larger drive, the blocks around the chosen ones are offered. */
const MOST_OFFERED = 1000;
const MOST_NAMED = 6;

export function checkbox(checked: boolean, ...label: (Node | string)[]): [HTMLInputElement, HTMLLabelElement] {
  const box = el("input", { type: "checkbox", checked });
  return [box, el("label", {}, box, ...label)];
}

export class Choice {
  readonly element = el("details", { className: "parts" });
  /** The line that runs what was chosen at first. */
  readonly line: string;
  readonly #playground: Playground;
  readonly #sources: Sources;
  readonly #formats: Formats;
  /** The console's words, as the file that they would be. */
  readonly #myWords: TextFile;
  readonly #boxes = new Map<SourceId, HTMLInputElement>();
  readonly #first: SourceId[];

  constructor(playground: Playground, sources: Sources, formats: Formats) {
    this.#playground = playground;
    this.#sources = sources;
    this.#formats = formats;
    this.#myWords = { name: sources.files.freeName("my-words.fs"), text: playground.forth.my_words() };
    [this.#first, this.line] = this.#byDefault();
    const labels = this.#offered().map((source) => {
      const [box, label] = checkbox(this.#first.includes(source), ...this.#label(source));
      this.#boxes.set(source, box);
      return label;
    });
    this.element.append(el("summary", {}, "Choose files and screens"), el("div", {}, ...labels));
    this.element.hidden = labels.length === 0;
  }

  /** The main one first. */
  get chosen(): SourceId[] {
    return [...new Set([...this.#first, ...this.#boxes.keys()])].filter((it) => this.#boxes.get(it)?.checked ?? true);
  }

  get screens(): number[] {
    return this.chosen.filter((source) => typeof source === "number").sort((a, b) => a - b);
  }

  get files(): TextFile[] {
    const names = this.chosen.filter((source) => typeof source === "string");
    return this.#sources.files.all(names).map((file) => (file.name === this.#myWords.name ? this.#myWords : file));
  }

  /** The line that loads all that is chosen now. */
  loadingLine(): string {
    const { name, text } = this.#myWords;
    const hasWords = this.chosen.includes(name);
    const loadedByWords = hasWords ? this.#sources.programOf(text).sources : [];
    const others = this.#sources.lineFor(
      [...this.screens, ...this.files.map(({ name }) => name)].filter((it) => !loadedByWords.includes(it)),
    );
    return [others, hasWords ? this.#formats.includeLine(name) : ""].join(" ").trim();
  }

  /** Such as "game.fs and blocks 1–2". */
  describe(): string {
    const names = this.files.map(({ name }) => (name === this.#myWords.name ? "the words that you typed" : name));
    const named = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), "more files"] : names;
    if (this.screens.length > 0) named.push(nameBlocks(this.screens).replace("block", "screen"));
    return new Intl.ListFormat("en-GB").format(named);
  }

  /** The latest typed line that calls one of the chosen words, without what it defined. */
  lastCall(): string | undefined {
    const { forth } = this.#playground;
    const texts = [...this.files.map(({ text }) => text), ...this.screens.map((it) => this.#sources.text(it) ?? "")];
    const names = this.#namesIn(texts.join("\n"));
    const leftOut = this.#namesIn(forth.my_words()).filter((name) => !names.includes(name));
    const typed = new TextDecoder().decode(forth.typed_history()).split("\n");
    const calls = typed.map((line) => line.replace(/^(?:.*\s)?;(?:\s|$)/, "").trim());
    return calls.find((line) => {
      const words = line.toLowerCase().split(/\s+/);
      const isCall =
        words.some((word) => names.includes(word)) && !words.some((word) => ["see", ...leftOut].includes(word));
      return isCall && this.#namesIn(line).length === 0 && !this.#myWords.text.includes(line);
    });
  }

  #namesIn(text: string): string[] {
    return this.#formats.definitions(text.slice(0, 200_000)).map(({ name }) => name.toLowerCase());
  }

  /** What was last run; or else the link that is open, the console's words, or what the editor shows. */
  #byDefault(): [SourceId[], line: string] {
    const sources = this.#sources;
    const { shown, lastRun, link } = this.#playground.workspace.project;
    const { name, text } = this.#myWords;
    const partsOf = (line: string, typed = line): [SourceId[], string] => {
      const program = sources.programOf(typed);
      return [[...program.sources, ...program.data.filter((it) => !sources.files.isBinary(String(it)))], line];
    };
    if (typeof shown === "string" && /\.(md|markdown)$/i.test(shown) && sources.text(shown)) return [[shown], ""];

    const last = lastRun === undefined ? undefined : sources.programOf(lastRun);
    const names = last ? this.#namesIn(sources.textOf(last)) : [];
    // After a Reset, the console's words are newer than the last Run.
    const isGone = text !== "" && names.length > 0 && !names.some((word) => this.#playground.forth.knows(word));
    const ran = last && last.sources.length > 0 && !isGone ? last.line : undefined;
    if (link && (ran === undefined ? !text : ran === sources.linkLine(link))) {
      const [parts, line] = partsOf(sources.linkLine(link));
      const own = [
        ...sources.files.names().filter((it) => sources.files.originals.has(it)),
        ...sources.drive.used().filter((it) => sources.drive.originals.has(it)),
      ];
      return [[...new Set([...parts, ...own])], line];
    }
    if (ran !== undefined) return this.#withWordsNeeded(partsOf(ran), names);
    if (text) return [[name, ...partsOf("", text)[0]], this.#formats.includeLine(name)];
    const other = shown ?? sources.files.names().find(isForth) ?? sources.drive.used().find((number) => number > 0);
    return other !== undefined && sources.text(other)?.trim() ? partsOf(sources.programAround(other).line) : [[], ""];
  }

  /** A program that calls a word typed at the console would fail without it. */
  #withWordsNeeded([parts, line]: [SourceId[], string], defined: string[]): [SourceId[], string] {
    const used = new Set(parts.flatMap((it) => this.#sources.text(it)?.toLowerCase().split(/\s+/) ?? []));
    const { text } = this.#myWords;
    const typed = this.#formats.definitions(text);
    const isNeeded = ({ name }: { name: string }): boolean =>
      used.has(name.toLowerCase()) && !defined.includes(name.toLowerCase());
    const lastNeeded = typed.findLast(isNeeded);
    if (!lastNeeded) return [parts, line];
    // Lines that use the program itself cannot come before it.
    const lines = text.split("\n").slice(0, lastNeeded.last + 1);
    const usesProgram = (part: string[]): boolean =>
      part.some((row) =>
        row
          .toLowerCase()
          .split(/\s+/)
          .some((word) => defined.includes(word)),
      );
    const late = typed.filter((word) => !isNeeded(word) && usesProgram(lines.slice(word.line, word.last + 1)));
    const early = lines.filter((_, row) => !late.some(({ first, last }) => row >= first && row <= last));
    this.#myWords.text = `${early.join("\n")}\n`;
    const loaded = this.#sources.programOf(this.#myWords.text).sources;
    const { name } = this.#myWords;
    return [[...new Set([...parts, name, ...loaded])], `${this.#formats.includeLine(name)} ${line}`];
  }

  #offered(): SourceId[] {
    const { files, drive } = this.#sources;
    const used = drive.used();
    const middle = Math.max(
      0,
      used.findIndex((number) => this.#first.includes(number)),
    );
    return [
      ...files.names().filter((name) => !files.isBinary(name)),
      ...(this.#myWords.text ? [this.#myWords.name] : []),
      ...used.slice(Math.max(0, middle - MOST_OFFERED / 2)).slice(0, MOST_OFFERED),
    ];
  }

  #label(source: SourceId): (Node | string)[] {
    if (source === this.#myWords.name) return ["The words that I typed at the console"];
    if (typeof source === "string") return [el("code", {}, source)];
    return [el("b", {}, `${source} `), el("code", {}, this.#formats.screenTitle(this.#sources.drive.read(source)))];
  }
}
