// Share's list of files and screens. A trial ticks those that the program needs, and the user has the last word.
import type { Sources } from "../files/program";
import { isForth, type SourceId } from "../files/source-id";
import { includeLine, screenTitle, type TextFile } from "../formats/formats";
import { checkbox, el } from "../ui/dom";

/** Of a larger drive, the blocks around the needed ones are offered. */
const MOST_OFFERED = 1000;

export class Parts {
  readonly element = el("details", { className: "parts" });
  readonly #list = el("div");
  readonly #sources: Sources;
  readonly #myWords: TextFile;
  readonly #boxes = new Map<SourceId, HTMLInputElement>();
  /** What the user has ticked or unticked. */
  readonly #wishes = new Map<SourceId, boolean>();
  #needed: SourceId[] = [];

  constructor(sources: Sources, myWords: TextFile) {
    this.#sources = sources;
    this.#myWords = myWords;
    this.element.append(el("summary", {}, "Choose files and screens"), this.#list);
  }

  /** The needed ones first, in the order of their use. */
  get chosen(): SourceId[] {
    return [...new Set([...this.#needed, ...this.#wishes.keys()])].filter((it) => this.#wishes.get(it) ?? true);
  }

  isLeftOut(source: SourceId): boolean {
    return this.#wishes.get(source) === false;
  }

  setNeeded(needed: SourceId[]): void {
    this.#needed = needed;
    if (needed.some((source) => !this.#boxes.has(source)) || this.#boxes.size === 0) this.#offer();
    for (const [source, box] of this.#boxes) box.checked = this.#wishes.get(source) ?? needed.includes(source);
  }

  /** As if the user had ticked it. */
  add(source: SourceId): void {
    if (this.#boxes.get(source)?.checked === false) this.#boxes.get(source)?.click();
  }

  forgetWishes(): void {
    this.#wishes.clear();
  }

  /** The line that loads what `line` loads, less what has been unticked and with what has been ticked. */
  follow(line: string): string {
    const sources = this.#sources;
    const { name } = this.#myWords;
    const ticked = [...this.#wishes].flatMap(([source, isWanted]) => (isWanted ? [source] : []));
    const { loaded, data } = sources.namedBy(line);
    const added = ticked.filter((it) => it !== name && isForth(it) && !loaded.includes(it) && !data.includes(it));
    const kept = loaded.filter((it) => !this.isLeftOut(it));
    const hadWords = line === includeLine(name);
    const hasWords = this.#wishes.get(name) ?? hadWords;
    const screensFirst = (a: SourceId, b: SourceId): number =>
      typeof a === "number" && typeof b === "number"
        ? a - b
        : Number(typeof b === "number") - Number(typeof a === "number");
    const isSame = added.length === 0 && kept.length === loaded.length;
    const others = isSame && !hadWords ? line : sources.lineFor([...kept, ...added].sort(screensFirst));
    return [others, hasWords ? includeLine(name) : ""].join(" ").trim();
  }

  #offer(): void {
    const { files, drive } = this.#sources;
    const used = drive.used();
    const middle = Math.max(
      0,
      used.findIndex((number) => this.#needed.includes(number)),
    );
    const near = used.slice(Math.max(0, middle - MOST_OFFERED / 2)).slice(0, MOST_OFFERED);
    const offered = new Set([
      ...files.names(),
      ...(this.#myWords.text ? [this.#myWords.name] : []),
      ...near,
      ...this.#needed,
    ]);
    const labels = [...offered].map((source) => {
      const [box, label] = checkbox(false, ...this.#label(source));
      box.oninput = (): unknown => this.#wishes.set(source, box.checked);
      this.#boxes.set(source, box);
      return label;
    });
    this.#list.replaceChildren(...labels);
    this.element.hidden = labels.length === 0;
  }

  #label(source: SourceId): (Node | string)[] {
    if (source === this.#myWords.name) return ["The words that I typed at the console"];
    if (typeof source === "string") return [el("code", {}, source)];
    return [el("b", {}, `${source} `), el("code", {}, screenTitle(this.#sources.drive.read(source)))];
  }
}
