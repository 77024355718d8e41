// Stepping in a snippet: marks the next word, and has the stack act out the last, as the playground's does.
import { loadPart } from "../parts";
import { FORMATS } from "../stack/formats";
import { explain, stackComment, whereIs } from "../stepping/source";
import { caption, loopsOf, shortage } from "../stepping/story/caption";
import { Flight, labelTaken } from "../stepping/story/flight";
import { el } from "../ui/dom";
import { type Excerpt, type Forth, Narrator, type Snippets, type Spot, type Story, Tools } from "../wasm/tali";
import type { Result, State } from "./result";

/** Of a word that is written elsewhere, its own line is shown. */
function quote(excerpt: Excerpt): HTMLElement {
  const [before = "", after = ""] = [excerpt.before.split("\n").at(-1), excerpt.after.split("\n")[0]];
  const line = el("span", { className: "excerpt" }, before.trimStart(), el("mark", {}, excerpt.word), after);
  return el("p", {}, `${whereIs(excerpt)}: `, line);
}

export class Narration {
  readonly #tools: Tools;
  readonly #snippets: Snippets;
  readonly #calm = matchMedia("(prefers-reduced-motion: reduce)");
  #following?: { result: Result; narrator: Narrator; flight: Flight };
  /** The story of a line's last word, which waits until the step has come to the next line. */
  #untold?: Story;
  #labels: Element[] = [];
  /** How many loops were open at the last stop. */
  #loops = 0;
  /** Where the next word stood then, from the corner of the card. */
  #word?: DOMRect;

  constructor(forth: Forth, snippets: Snippets) {
    [this.#tools, this.#snippets] = [new Tools(forth), snippets];
  }

  /** Call it before each step, forwards or back. */
  follow(result: Result): void {
    this.#untold = undefined;
    if (this.#following) return;
    const anchorOf = (spot: Spot) => {
      const box = spot.kind === "Stack" ? result.strip.boxes[spot.at] : undefined;
      const printed = result.output.lastElementChild ?? undefined;
      if (spot.kind === "Console") return printed && { element: printed };
      return box && { element: box, valueParts: [...box.children] };
    };
    const flight = new Flight(result.card.body, {
      anchorOf,
      boxes: () => result.strip.boxes,
      cellText: FORMATS.Signed,
      isLying: () => true,
    });
    this.#following = { result, narrator: new Narrator(), flight };
    // A step back from the end of a run is told from there.
    if (this.#snippets.report()) this.#following.narrator.look(this.#tools, "");
  }

  end(): void {
    if (!this.#following) return;
    const { result, narrator, flight } = this.#following;
    this.#following = undefined;
    flight.remove();
    narrator.free();
    result.story.hidden = true;
    this.#clearLabels();
  }

  passPrompt(): void {
    this.#untold = this.#following?.narrator.look(this.#tools, "")?.story ?? this.#untold;
  }

  /** Forth has come to rest, and the result has been drawn. */
  tell(state: State): void {
    if (!this.#following) return;
    const [{ result, narrator, flight }, tools] = [this.#following, this.#tools];
    const [word, excerpt] = state === "paused" ? [tools.next_word(), tools.excerpt()] : [];
    const scene = state === "key" ? undefined : narrator.look(tools, word ? stackComment(word) : "");
    const story = scene?.story ?? this.#untold;
    const place = excerpt && this.#snippets.stepped_word();
    if (state === "paused") result.marker.show(place);

    flight.end();
    if (scene || state !== "paused") this.#clearLabels();
    const filled = result.strip.boxes.filter((box) => box.parentElement?.dataset.value);
    const takes = scene?.takes ?? [];
    this.#labels.push(...labelTaken(takes, filled));
    const last = story ? caption(story, { tools, cellText: FORMATS.Signed }, this.#loops).words : [];
    let next: HTMLElement = el("p", {}, state === "done" ? "That was the last word." : "");
    if (word && takes.length > filled.length)
      next = el("p", { className: "error" }, ...shortage(word.name, takes.length, filled.length));
    else if (excerpt && !place?.length) next = quote(excerpt);
    else if (excerpt) {
      const meaning = explain(tools, excerpt);
      next.append("Next: ", ...(meaning.length > 0 ? meaning : [el("code", {}, excerpt.word)]));
    }
    result.story.replaceChildren(el("p", {}, ...last), next);
    result.story.hidden = false;
    this.#loops = loopsOf(tools).length;
    this.#fly(story, result, flight);
  }

  #fly(story: Story | undefined, { card, marker, story: sentences }: Result, flight: Flight): void {
    const corner = card.body.getBoundingClientRect();
    const moved = (rect: DOMRect | undefined, by: number): DOMRect | undefined =>
      rect && new DOMRect(rect.x + by * corner.x, rect.y + by * corner.y, rect.width, rect.height);
    const [before, mark] = [this.#word, marker.element.hidden ? sentences.querySelector("mark") : marker.element];
    this.#word = moved(mark?.getBoundingClientRect(), -1);
    if (!story || this.#calm.matches) return;
    const [word, elsewhere] = [moved(story.undone ? this.#word : before, 1), sentences.querySelector("code")];
    flight.play(story, { word, elsewhere: elsewhere?.getBoundingClientRect(), labels: this.#labels });
  }

  #clearLabels(): void {
    for (const label of this.#labels.splice(0)) label.remove();
  }
}

export async function narrationOf(forth: Forth, snippets: Snippets): Promise<Narration> {
  await loadPart("tools");
  return new Narration(forth, snippets);
}
