// The list of used blocks, by their first lines.
import { screenTitle } from "../formats/formats";
import type { Workspace } from "../storage/workspace";
import { el, setText } from "../ui/dom";
import { throttled } from "../ui/throttle";

/** Of a larger drive, the blocks around the current one are listed. */
const MOST_LISTED = 400;
/** A program may write blocks in every frame. */
const REDRAW_MS = 100;

export class BlockIndex {
  readonly list = el("select", { size: 2, className: "block-index", ariaLabel: "Used blocks" });
  /** Takes the list's place in a narrow editor. */
  readonly menu = el("select", { className: "block-menu", ariaLabel: "Go to a used block" });
  readonly #workspace: Workspace;
  readonly #titles = new WeakMap<Uint8Array, string>();
  readonly drawSoon = throttled(REDRAW_MS, () => this.draw());

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    for (const select of [this.list, this.menu])
      select.onchange = (): void => workspace.showBlock(Number(select.value));
  }

  draw(): void {
    const { drive, currentBlock } = this.#workspace;
    const all = [...new Set([...drive.used(), currentBlock])].sort((a, b) => a - b);
    const listed = all.slice(Math.max(0, all.indexOf(currentBlock) - MOST_LISTED / 2)).slice(0, MOST_LISTED);
    this.#fill(this.list, listed);
    this.#fill(this.menu, listed);
  }

  #fill(select: HTMLSelectElement, listed: number[]): void {
    const width = String(listed.at(-1)).length;
    select.length = listed.length;
    for (const option of select.options) {
      const number = listed[option.index] ?? 0;
      option.value = String(number);
      option.title = this.#titleOf(number);
      setText(option, `${String(number).padStart(width, "\u00a0")} ${option.title}`);
    }
    select.value = String(this.#workspace.currentBlock);
  }

  #titleOf(number: number): string {
    const { drive } = this.#workspace;
    const bytes = drive.read(number);
    const title = this.#titles.get(bytes) ?? screenTitle(bytes);
    this.#titles.set(bytes, title);
    return drive.drafts.has(number) ? `(does not fit) ${title}` : title || "(empty)";
  }
}
