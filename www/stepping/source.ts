// The source that is running, with the next word marked and explained.
import { entriesFor } from "../advice/glossary";
import { el } from "../ui/dom";
import type { Excerpt, NextWord, Tools } from "../wasm/tali";

export function whereIs({ definition, block, file, line, evaluated }: Excerpt): string {
  const text = block ? `block ${block}` : file ? `${file}, line ${line}` : evaluated && "an evaluated string";
  if (definition) return text ? `In ${definition}, from ${text}` : `In ${definition}`;
  return text ? `In ${text}` : "On the typed line";
}

/** The user's own, or the glossary's. */
export function stackComment({ name, origin, comment }: NextWord): string {
  if (comment || origin === "Mine" || origin === "Local") return comment ?? "";
  return entriesFor(name).find(({ library }) => Boolean(library) === (origin === "Library"))?.effect ?? "";
}

/** What the word does, if the glossary knows. A word of the user's may hide the one that it describes. */
export function explain(tools: Tools, { word }: Excerpt): (Node | string)[] {
  const [name = "", ...rest] = word.split(/\s+/);
  const next = tools.next_word();
  if (next?.origin === "Local") return [el("code", {}, name), " A local of this word."];
  // In a `code` word, a step is an instruction, which comes after its operand.
  const instruction = entriesFor(rest.at(-1) ?? name).find(({ wordlist }) => wordlist === "assembler");
  if (instruction && (next?.origin === "Unknown" || rest.length === 0) && next?.origin !== "Mine")
    return [el("code", {}, instruction.name), " ", instruction.summary];
  if (next?.origin === "Unknown" && /^[-#$%]?\d/.test(name)) return ["A number, which goes on the stack."];
  const inRam = tools.user_words().find((known) => known.name.toLowerCase() === name.toLowerCase());
  if (inRam && !inRam.inLibrary)
    return [el("code", {}, `${inRam.name} ${next?.comment ?? ""}`.trim()), " One of your own words."];
  const entry = entriesFor(name).find(({ library }) => Boolean(library) === Boolean(inRam));
  if (!entry) return [];
  return [el("code", {}, `${entry.name} ${entry.effect}`), " ", entry.summary];
}

export class Source {
  readonly element = el("div", { className: "source", tabIndex: 0, role: "group", ariaLabel: "Source" });
  /** The box grows to its limit and never shrinks, or the console would jump at each call and return. */
  #lines = 1;

  show({ before, word, after }: Excerpt): void {
    const mark = el("mark", {}, word);
    const text = el("div", {}, el("span", { className: "muted" }, before), mark, after);
    this.element.replaceChildren(text);
    const lineHeight = Number.parseFloat(getComputedStyle(text).lineHeight);
    this.#lines = Math.max(this.#lines, Math.round(text.offsetHeight / lineHeight));
    this.element.style.setProperty("--lines", String(this.#lines));
    const visible = Math.round(this.element.clientHeight / lineHeight);
    const linesAbove = Math.floor(mark.offsetTop / lineHeight) - Math.floor((visible - 1) / 2);
    this.element.scrollTop = linesAbove * lineHeight;
  }

  say(message: string): void {
    if (this.element.textContent !== message) this.element.replaceChildren(el("p", {}, message));
  }
}
