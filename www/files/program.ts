// The open project's files and screens as text, and the line that the editor proposes for Run.
//
// Only a trial knows what a line loads. What is read from the text here serves as advice: the user sees the line
// before it runs, and can write another.
import { type Formats, loadFormats } from "../formats/load";
import { BLANK, same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import type { Drive } from "../storage/drive";
import type { Files } from "../storage/files";
import { findIncluded } from "../storage/include";
import type { Project } from "../storage/project";
import { isForth, type SourceId } from "./source-id";

/** What a text names outright, directly or through the sources that it names. */
export interface Named {
  /** The first comes first. */
  loaded: SourceId[];
  /** Files and blocks that it only reads. */
  data: SourceId[];
}

type Needs = ReturnType<Formats["needs"]>;

/** So much of a text is searched for what it loads. Forth's memory is full long before. */
const MOST_SCANNED = 100_000;
const MOST_SCREENS_AROUND = 500;

export class Sources {
  readonly files: Files;
  readonly drive: Drive;
  readonly #formats: Formats;
  readonly #project: Project;
  readonly #needs = new Map<SourceId, { text: string; needs: Needs }>();
  readonly #screenTexts = new WeakMap<Uint8Array, string | undefined>();

  constructor({ workspace }: Playground, files: Files, formats: Formats) {
    this.#project = workspace.project;
    this.#formats = formats;
    this.files = files;
    this.drive = workspace.drive;
  }

  /** Nothing for a file that is not there, or for binary data. */
  text(source: SourceId): string | undefined {
    if (typeof source === "string") return this.files.isBinary(source) ? undefined : this.files.read(source);
    const bytes = this.drive.read(source);
    if (!this.#screenTexts.has(bytes)) this.#screenTexts.set(bytes, this.#formats.screenText(bytes));
    return this.#screenTexts.get(bytes);
  }

  /** What Run types while `shown` is in the editor. It is empty if there is nothing to load. */
  lineToRun(shown: SourceId): string {
    return this.ownLine() ?? this.proposedLine(shown);
  }

  /** The line that the user or the link gave. A link's line that loads nothing was for the console. */
  ownLine(): string | undefined {
    const { line, link } = this.#project;
    if (line === undefined || line !== link?.run) return line;
    if (this.namedBy(line).loaded.length === 0) return undefined;
    // A link's screens may have grown by more.
    const loading = this.#formats.loadLine(link.screens);
    if (!loading || !`${line} `.startsWith(`${loading} `)) return line;
    const now = [...new Set(link.screens.flatMap(({ number }) => this.screensAround(number)))];
    return this.#formats.loadLine(this.drive.screens(now.sort((a, b) => a - b))) + line.slice(loading.length);
  }

  /** Loads `shown`, or the program that includes it, so that an edit reaches its callers. */
  proposedLine(shown: SourceId): string {
    const own = this.#lineOf(shown);
    const uses = (line: string): boolean => {
      const { loaded, data } = this.namedBy(line);
      return loaded.includes(shown) || (data.includes(shown) && !String(shown).endsWith(".fs"));
    };
    const [lastMain] = this.namedBy(this.#project.lastRun ?? "").loaded;
    if (lastMain !== undefined && !this.namedBy(own).loaded.includes(lastMain) && uses(this.#lineOf(lastMain)))
      return this.#lineOf(lastMain);
    const users = this.files.names().filter((name) => name !== shown && isForth(name) && uses(this.#lineOf(name)));
    const [only, ...others] = users.filter((name) => !users.some((other) => this.#loadedBy(other).includes(name)));
    return only !== undefined && others.length === 0 ? this.#lineOf(only) : own;
  }

  namedBy(text: string): Named {
    const [loaded, data] = [new Set<SourceId>(), new Set<SourceId>()];
    const follow = (needs: Needs): void => {
      for (const name of needs.included.flatMap((name) => findIncluded(this.files, name) ?? [])) loaded.add(name);
      const used = needs.loaded.length + needs.blocks.length > 0 ? this.drive.used() : [];
      for (const [first, last] of needs.loaded)
        for (const number of used) if (number >= first && number <= last) loaded.add(number);
      for (const name of needs.strings.flatMap((name) => this.files.find(name) ?? [])) data.add(name);
      for (const number of needs.blocks) if (used.includes(number)) data.add(number);
    };
    follow(this.#formats.needs(text));
    // A set's loop also visits what is added meanwhile.
    for (const source of loaded) follow(this.#needsOf(source));
    return { loaded: [...loaded], data: [...data].filter((source) => !loaded.has(source)) };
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

  #lineOf(source: SourceId): string {
    return this.lineFor(typeof source === "number" ? this.screensAround(source) : [source]);
  }

  #loadedBy(source: SourceId): SourceId[] {
    const { included, loaded } = this.#needsOf(source);
    if (included.length + loaded.length === 0) return [];
    const line = typeof source === "number" ? `${source} load` : this.#formats.includeLine(source);
    return this.namedBy(line).loaded.filter((other) => other !== source);
  }

  #needsOf(source: SourceId): Needs {
    const text = (this.text(source) ?? "").slice(0, MOST_SCANNED);
    const known = this.#needs.get(source);
    if (known?.text === text) return known.needs;
    const needs = this.#formats.needs(text);
    this.#needs.set(source, { text, needs });
    return needs;
  }
}

export async function sourcesOf(playground: Playground): Promise<Sources> {
  const formats = await loadFormats();
  return new Sources(playground, await playground.workspace.files(), formats);
}
