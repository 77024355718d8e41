// The list of used blocks, by their first lines.
import { screenTitle } from "../formats/formats";
import { el, setText } from "../shell/dom";
import { throttled } from "../shell/throttle";
import type { Workspace } from "../storage/workspace";

/** Of a larger drive, the blocks around the current one are listed. */
const MOST_LISTED = 400;
/** A program may write blocks in every frame. */
const REDRAW_MS = 100;

export class BlockIndex {
  readonly element = el("select", { size: 2, className: "block-index", ariaLabel: "Used blocks" });
  readonly #workspace: Workspace;
  readonly #titles = new WeakMap<Uint8Array, string>();
  readonly drawSoon = throttled(REDRAW_MS, () => this.draw());

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.element.onchange = (): void => workspace.showBlock(Number(this.element.value));
  }

  draw(): void {
    const { drive, currentBlock } = this.#workspace;
    const all = [...new Set([...drive.used(), currentBlock])].sort((a, b) => a - b);
    const listed = all.slice(Math.max(0, all.indexOf(currentBlock) - MOST_LISTED / 2)).slice(0, MOST_LISTED);
    const width = String(listed.at(-1)).length;
    this.element.length = listed.length;
    for (const option of this.element.options) {
      const number = listed[option.index] ?? 0;
      option.value = String(number);
      option.title = this.#titleOf(number);
      setText(option, `${String(number).padStart(width, "\u00a0")} ${option.title}`);
    }
    this.element.value = String(currentBlock);
  }

  #titleOf(number: number): string {
    const { drive } = this.#workspace;
    const bytes = drive.read(number);
    const title = this.#titles.get(bytes) ?? screenTitle(bytes) ?? "(binary)";
    this.#titles.set(bytes, title);
    return drive.drafts.has(number) ? `(does not fit) ${title}` : title || "(empty)";
  }
}
