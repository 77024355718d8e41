// The ways to another screen: its number, the screens on either side, and the used blocks by their first lines.
import { screenTitle } from "../formats/formats";
import { LAST_BLOCK } from "../formats/screen";
import type { Workspace } from "../storage/workspace";
import { el, setText } from "../ui/dom";
import { throttled } from "../ui/throttle";
import { tool } from "./header";

/** Of a larger drive, the blocks around the current one are listed. */
const MOST_LISTED = 400;
/** A program may write blocks in every frame. */
const REDRAW_MS = 100;

export class BlockIndex {
  readonly element: HTMLElement;
  readonly drawSoon = throttled(REDRAW_MS, () => this.draw());
  readonly #list = el("select", { size: 2, className: "block-list", ariaLabel: "Used blocks" });
  /** Takes the list's place in a narrow editor. */
  readonly #menu = el("select", { className: "block-menu", ariaLabel: "Go to a used block" });
  readonly #number = el("input", {
    type: "number",
    min: "0",
    max: String(LAST_BLOCK),
    required: true,
    ariaLabel: "Screen",
  });
  readonly #workspace: Workspace;
  readonly #titles = new WeakMap<Uint8Array, string>();
  #current = 1;

  constructor(workspace: Workspace, turnTo: (number: number) => void) {
    this.#workspace = workspace;
    for (const select of [this.#list, this.#menu]) select.onchange = (): void => turnTo(Number(select.value));
    this.#number.oninput = (): unknown => this.#number.validity.valid && turnTo(this.#number.valueAsNumber);
    this.#number.onblur = (): void => this.draw();
    const turnBy = (step: number) => (): void => turnTo(Math.min(LAST_BLOCK, Math.max(0, this.#current + step)));
    const turners = [tool("‹", "Previous screen", turnBy(-1), "icon"), tool("›", "Next screen", turnBy(1), "icon")];
    const controls = el("div", {}, el("label", {}, "Screen ", this.#number), ...turners, this.#menu);
    this.element = el("div", { className: "block-index" }, controls, this.#list);
  }

  draw(current = this.#current): void {
    const isTyping = current === this.#current && document.activeElement === this.#number;
    this.#current = current;
    if (!isTyping && this.#number.valueAsNumber !== current) this.#number.value = String(current);
    const all = [...new Set([...this.#workspace.drive.used(), current])].sort((a, b) => a - b);
    const listed = all.slice(Math.max(0, all.indexOf(current) - MOST_LISTED / 2)).slice(0, MOST_LISTED);
    this.#fill(this.#list, listed);
    this.#fill(this.#menu, listed);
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
    select.value = String(this.#current);
  }

  #titleOf(number: number): string {
    const { drive } = this.#workspace;
    const bytes = drive.read(number);
    const title = this.#titles.get(bytes) ?? screenTitle(bytes);
    this.#titles.set(bytes, title);
    return drive.drafts.has(number) ? `(does not fit) ${title}` : title || "(empty)";
  }
}
