// The stack tells the story of each step: which cells the next word takes, and where the last one sent them.
import "./story.css";
import { isBusy } from "../../shell/activity";
import type { Playground } from "../../shell/playground";
import { cellText, filledBoxes, isLying, stackBoxes } from "../../stack/places";
import { button, el } from "../../ui/dom";
import { attempt } from "../../ui/notices";
import { Arrows, visibleRect } from "../../views/arrows";
import { Narrator, type Spot, type Story } from "../../wasm/tali";
import { type Source, stackComment } from "../source";
import { caption, loopsOf, shortage } from "./caption";
import { Flight, labelTaken } from "./flight";
import { anchorOf, VIEW_OF } from "./spots";
import { stillArrows } from "./still";

export class StackStory {
  readonly #playground: Playground;
  readonly #source: Source;
  readonly #caption = el("p", { className: "story", hidden: true });
  readonly #flight: Flight;
  readonly #arrows = new Arrows("still");
  readonly #calm = matchMedia("(prefers-reduced-motion: reduce)");
  #narrator?: Narrator;
  /** The names on the cells that the next word takes. */
  readonly #labels: Element[] = [];
  /** Where the next word stood at the last look. */
  #wordRect?: DOMRect;
  /** How many loops were open then. */
  #loops = 0;

  constructor(playground: Playground, source: Source) {
    this.#playground = playground;
    this.#source = source;
    this.#flight = new Flight(document.body, {
      anchorOf: (spot) => anchorOf(spot, playground),
      boxes: stackBoxes,
      cellText,
      isLying,
    });
    playground.panel("stack")?.element.append(this.#caption);
    // Once every view has been drawn, so that the cells have their places to go to.
    playground.on("change", () => this.#narrator && queueMicrotask(() => this.#look()));
    playground.on("replace", () => this.#narrator && this.start());
  }

  start(): void {
    this.stop();
    this.#narrator = new Narrator();
    this.#caption.hidden = false;
    queueMicrotask(() => this.#look());
  }

  stop(): void {
    this.#narrator?.free();
    this.#narrator = undefined;
    this.#caption.hidden = true;
    this.#clear();
  }

  #clear(): void {
    this.#flight.end();
    this.#arrows.show();
    this.#caption.replaceChildren();
    this.#caption.classList.remove("short");
    for (const label of this.#labels.splice(0)) label.remove();
  }

  #look(): void {
    const { forth, tools } = this.#playground;
    if (isBusy(forth) || forth.activity() === "key") {
      this.#clear();
      return;
    }
    const word = forth.stepping().paused ? tools.next_word() : undefined;
    const scene = this.#narrator?.look(tools, word ? stackComment(word) : "");
    if (!scene) return;
    this.#clear();
    const wordBefore = this.#wordRect;
    this.#wordRect = [this.#source.element.querySelector("mark"), document.querySelector(".next-word")]
      .map(visibleRect)
      .find(Boolean);
    const shortfall = this.#mark(scene.takes);
    if (scene.story) this.#tell(scene.story, scene.story.undone ? this.#wordRect : wordBefore);
    this.#loops = loopsOf(tools).length;
    if (word && shortfall) this.#warn(word.name, scene.takes.length, shortfall);
  }

  /** Returns how many of the cells are missing. */
  #mark(names: string[]): number {
    const boxes = filledBoxes();
    this.#labels.push(...labelTaken(names, boxes));
    return Math.max(0, names.length - boxes.length);
  }

  #warn(word: string, needed: number, missing: number): void {
    this.#caption.replaceChildren(...shortage(word, needed, needed - missing));
    this.#caption.classList.add("short");
  }

  /** A button that opens the view of that spot, if it is closed. */
  #offerToShow(spot?: Spot): HTMLElement | "" {
    const view = spot && this.#playground.panel(VIEW_OF[spot.kind] ?? "");
    if (!view || view.isShown) return "";
    const show = button(`Show ${view.element.ariaLabel}`, async () => {
      await attempt(() => view.open());
      this.#playground.terminal.focus();
      show.remove();
    });
    return show;
  }

  #tell(story: Story, word?: DOMRect): void {
    const { words, where } = caption(story, { tools: this.#playground.tools, cellText }, this.#loops);
    this.#caption.replaceChildren(...words, this.#offerToShow(where));
    // The stack's own sliding and flashing would compete.
    for (const box of stackBoxes()) for (const animation of box.getAnimations()) animation.cancel();
    const elsewhere = this.#caption.querySelector("button") ?? this.#caption;
    if (this.#calm.matches) this.#arrows.show(() => stillArrows(story, elsewhere, this.#playground));
    else this.#flight.play(story, { word, elsewhere: visibleRect(elsewhere), labels: this.#labels });
  }
}
