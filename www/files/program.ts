// Works out which files and screens make up a program, from what their text says that they load.
import type { Link } from "../formats/formats";
import { type Formats, loadFormats } from "../formats/load";
import { BLANK, same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import type { Drive } from "../storage/drive";
import type { Files } from "../storage/files";
import { findIncluded } from "../storage/include";
import { isForth, type SourceId } from "./source-id";

export interface Program {
  /** What is typed to load it. */
  line: string;
  /** All that it loads, the main one first. */
  sources: SourceId[];
  /** Files and blocks that it only reads. */
  data: SourceId[];
  libraries: string[];
}

type Needs = ReturnType<Formats["needs"]>;

/** This is asked at every key, so only the lines that could name something are scanned, and only so much of those. */
const NAMING_LINE = /^.*(?:include|require|load|thru|block|list|s["“”]).*$/gim;
const MOST_SCANNED = 100_000;
/** Forth's memory is full long before it has loaded so many screens. */
const MOST_SCREENS_AROUND = 500;

/** The files and screens of the drive that is in the machine. */
export class Sources {
  readonly files: Files;
  readonly drive: Drive;
  readonly #formats: Formats;
  readonly #playground: Playground;
  readonly #needs = new Map<SourceId, { text: string; lines: string; needs: Needs }>();
  readonly #screenTexts = new WeakMap<Uint8Array, string | undefined>();

  constructor(playground: Playground, files: Files, formats: Formats) {
    this.#playground = playground;
    this.#formats = formats;
    this.files = files;
    this.drive = playground.workspace.drive;
  }

  /** Nothing for a file that is not there, or for binary data. */
  text(source: SourceId): string | undefined {
    if (typeof source === "string") return this.files.isBinary(source) ? undefined : this.files.read(source);
    const bytes = this.drive.read(source);
    if (!this.#screenTexts.has(bytes)) this.#screenTexts.set(bytes, this.#formats.screenText(bytes));
    return this.#screenTexts.get(bytes);
  }

  /** All the source of a program, as one text. */
  textOf({ sources }: Program): string {
    return sources.map((source) => this.text(source)).join("\n");
  }

  /** What typing `text` would load. */
  programOf(text: string): Program {
    const [sources, data, libraries] = [new Set<SourceId>(), new Set<SourceId>(), new Set<string>()];
    const follow = ({ included, strings, loaded, blocks }: Needs): void => {
      for (const name of included) {
        const file = findIncluded(this.files, name);
        if (file === undefined) libraries.add(name);
        else sources.add(file);
      }
      const used = loaded.length + blocks.length > 0 ? this.drive.used() : [];
      for (const [first, last] of loaded)
        for (const number of used) if (number >= first && number <= last) sources.add(number);
      for (const name of strings.flatMap((name) => this.files.find(name) ?? [])) data.add(name);
      for (const number of blocks) if (used.includes(number)) data.add(number);
    };
    follow(this.#formats.needs(text));
    // A set's loop also visits what is added meanwhile.
    for (const source of sources) follow(this.#needsOf(source));
    const onlyRead = [...data].filter((source) => !sources.has(source));
    return { line: text, sources: [...sources], data: onlyRead, libraries: [...libraries] };
  }

  /** The line that loads each of these once, leaving to each what it loads itself. */
  lineFor(chosen: SourceId[]): string {
    const forth = chosen.filter((source) => isForth(source) && this.text(source) !== undefined);
    const loaded = new Set<SourceId>();
    const roots = new Set<SourceId>();
    for (const source of forth) {
      if (loaded.has(source)) continue;
      for (const other of this.#loadedBy(source)) {
        roots.delete(other);
        loaded.add(other);
      }
      roots.add(source);
    }
    const screens = this.drive.screens([...roots].filter((source) => typeof source === "number"));
    const includes = [...roots].flatMap((source) =>
      typeof source === "string" ? this.#formats.includeLine(source) : [],
    );
    return [this.#formats.loadLine(screens), ...includes].join(" ").trim();
  }

  /** The screens of text on either side of this one, up to a block that is blank or binary. */
  screensAround(number: number): number[] {
    const isSource = (other: number): boolean =>
      other > 0 &&
      Math.abs(other - number) <= MOST_SCREENS_AROUND &&
      !same(this.drive.read(other), BLANK) &&
      this.text(other) !== undefined;
    if (!isSource(number)) return [];
    let [first, last] = [number, number];
    while (isSource(first - 1)) first--;
    while (isSource(last + 1)) last++;
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  }

  /** What Run loads while `source` is shown: the program that it is a part of, so that an edit reaches its callers. */
  programAround(source: SourceId): Program {
    const { link, lastRun } = this.#playground.workspace.project;
    const candidates = [() => link?.run && this.linkLine(link), () => lastRun, () => this.#onlyLoaderOf(source)];
    for (const candidate of candidates) {
      const program = this.programOf(candidate() || "");
      if (program.sources.includes(source) || (!isForth(source) && program.data.includes(source))) return program;
    }
    return this.programOf(this.#ownLine(source));
  }

  /** A link's line, which also loads any screens that its program has grown by. */
  linkLine({ run = "", screens }: Link): string {
    const loading = this.#formats.loadLine(screens);
    if (!loading || !`${run} `.startsWith(`${loading} `)) return run;
    const now = new Set(screens.flatMap(({ number }) => this.screensAround(number)));
    const sorted = [...now].sort((a, b) => a - b);
    return this.#formats.loadLine(this.drive.screens(sorted)) + run.slice(loading.length);
  }

  #ownLine(source: SourceId): string {
    return this.lineFor(typeof source === "number" ? this.screensAround(source) : [source]);
  }

  /** The line for the one file, if there is just one, that loads this and is loaded by no other. */
  #onlyLoaderOf(source: SourceId): string | undefined {
    const names = this.files.names().filter(isForth);
    const loaders = names.filter((name) => name !== source && this.#loadedBy(name).includes(source));
    const [only, ...others] = loaders.filter((name) => !loaders.some((other) => this.#loadedBy(other).includes(name)));
    return only !== undefined && others.length === 0 ? this.#ownLine(only) : undefined;
  }

  #loadedBy(source: SourceId): SourceId[] {
    const { included, loaded } = this.#needsOf(source);
    if (included.length + loaded.length === 0) return [];
    const line = typeof source === "number" ? `${source} load` : this.#formats.includeLine(source);
    return this.programOf(line).sources.filter((other) => other !== source);
  }

  #needsOf(source: SourceId): Needs {
    const text = this.text(source) ?? "";
    const known = this.#needs.get(source);
    if (known?.text === text) return known.needs;
    const lines = (text.match(NAMING_LINE) ?? []).join("\n;\n").slice(0, MOST_SCANNED);
    const needs = known?.lines === lines ? known.needs : this.#formats.needs(lines);
    this.#needs.set(source, { text, lines, needs });
    return needs;
  }
}

const known = new WeakMap<Drive, Sources>();

export async function sourcesOf(playground: Playground): Promise<Sources> {
  const formats = await loadFormats();
  const files = await playground.workspace.files();
  const { drive } = playground.workspace;
  const sources = known.get(drive) ?? new Sources(playground, files, formats);
  known.set(drive, sources);
  return sources;
}
