// My definitions with their sizes, and the room that is left for more.
import type { Playground } from "../../shell/playground";
import { button, el, setText } from "../../ui/dom";
import { grouped, hex } from "../../ui/numbers";
import type { UserWord } from "../../wasm/tali";
import { showCode } from "../code/show";
import { sourceButton } from "./source-button";

const sizeOf = (words: UserWord[]): number => words.reduce((sum, { size }) => sum + size, 0);

export class Words {
  readonly element: HTMLElement;
  readonly #playground: Playground;
  readonly #list = el("ul", { className: "definitions", ariaLabel: "My definitions" });
  readonly #summary = el("p");
  readonly #meter = el("progress", { ariaLabel: "Memory used" });
  #shown = "";

  constructor(playground: Playground) {
    this.#playground = playground;
    this.element = el("div", { className: "words" }, this.#list, this.#meter, this.#summary);
  }

  draw(): void {
    const { tools } = this.#playground;
    const [words, free] = [tools.user_words(), tools.free_memory()];
    const mine = words.filter(({ inLibrary }) => !inLibrary);
    const libraries = sizeOf(words) - sizeOf(mine);
    Object.assign(this.#meter, { max: sizeOf(words) + free, value: sizeOf(words) });
    const parts = [
      `${grouped(sizeOf(mine))} bytes in my words`,
      libraries && `${grouped(libraries)} in libraries`,
      `${grouped(free)} free`,
    ];
    setText(this.#summary, parts.filter(Boolean).join(", "));
    const definitions = mine.filter(({ kind }) => kind === "word" || kind === "marker");
    if (JSON.stringify(definitions) === this.#shown) return;
    this.#shown = JSON.stringify(definitions);
    this.#list.replaceChildren(...definitions.map((word) => this.#row(word)));
  }

  #row({ name, kind, address, size }: UserWord): HTMLElement {
    const title = button(name, () => showCode(this.#playground, this.#playground.tools.code_of(address)), "link");
    title.title = "Show its machine code";
    const facts = el("span", {}, `${kind} at $${hex(address, 4)}, ${grouped(size)} bytes`);
    return el("li", {}, title, " ", facts, " ", sourceButton(this.#playground, name));
  }
}
