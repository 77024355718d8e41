// Marks a word of a snippet with a box that lies over it, so that the page's own elements stay untouched.
import { el } from "../ui/dom";
import type { Card } from "./card";
import { readSource } from "./text";

function rangeIn(listing: HTMLElement, from: number, to: number): Range | undefined {
  const { nodes } = readSource(listing);
  const [first, last] = [nodes.findLast(([, start]) => start <= from), nodes.findLast(([, start]) => start < to)];
  if (!first || !last || to - last[1] > last[0].length) return undefined;
  const range = new Range();
  range.setStart(first[0], from - first[1]);
  range.setEnd(last[0], to - last[1]);
  return range;
}

export class Marker {
  readonly element = el("div", { className: "marker", hidden: true });
  readonly #card: Card;
  readonly #sizes = new ResizeObserver(() => this.#place());
  #range?: Range;
  #listening?: AbortController;

  constructor(card: Card) {
    this.#card = card;
    card.body.append(this.element);
  }

  /** `place` counts UTF-16 units of the snippet's text. With none, the mark goes. */
  show(place?: ArrayLike<number>, isError = false): void {
    const { listing } = this.#card;
    this.#listening?.abort();
    this.#sizes.disconnect();
    this.#range = place?.length ? rangeIn(listing, place[0] ?? 0, place[1] ?? 0) : undefined;
    this.element.classList.toggle("failed", isError);
    if (this.#range) {
      const [word, frame] = [this.#range.getBoundingClientRect(), listing.getBoundingClientRect()];
      const isOutOfSight = word.right > frame.right || word.left < frame.left;
      if (isOutOfSight) listing.scrollLeft += word.left - frame.left - frame.width / 3;
      this.#listening = new AbortController();
      addEventListener("scroll", () => this.#place(), { capture: true, signal: this.#listening.signal });
      this.#sizes.observe(listing);
    }
    this.#place();
  }

  #place(): void {
    const { body, listing } = this.#card;
    const word = this.#range?.getBoundingClientRect();
    const [frame, origin] = [listing.getBoundingClientRect(), body.getBoundingClientRect()];
    const isInSight = word && word.right > frame.left && word.left < frame.right && word.top < frame.bottom;
    this.element.hidden = !isInSight;
    if (!isInSight) return;
    // A deck of slides is scaled to its window.
    const length = (pixels: number): string => `${(pixels * body.offsetWidth) / origin.width}px`;
    Object.assign(this.element.style, {
      left: length(word.left - origin.left),
      top: length(word.top - origin.top),
      width: length(Math.min(word.right, frame.right) - word.left),
      height: length(word.height),
    });
  }
}
