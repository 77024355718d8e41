// In presenting mode, a clicker goes through a lesson's slides, and through each example word by word.
import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";
import type { Slide } from "./slides";

const DIRECTIONS: Record<string, number> = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
};
/** Pixels of a slide that may be out of sight without a click being spent on them. */
const SLACK = 24;

export class Deck {
  readonly #playground: Playground;
  readonly #scroller: HTMLElement;
  /** Goes to the next or the previous lesson, and says whether there was one. */
  readonly #turnLesson: (by: number) => boolean;
  #slides: Slide[] = [];
  #index = 0;
  /** The example that the clicker has started, and the cycle of its first word. */
  #started?: { slide: Slide; firstCycle?: number };
  #isStarting = false;

  constructor(playground: Playground, scroller: HTMLElement, turnLesson: (by: number) => boolean) {
    [this.#playground, this.#scroller, this.#turnLesson] = [playground, scroller, turnLesson];
    const { forth } = playground;
    playground.on("change", () => {
      if (this.#started && forth.stepping().paused) this.#started.firstCycle ??= forth.cycles();
    });
    for (const event of ["replace", "stop"] as const) {
      playground.on(event, () => {
        this.#started = undefined;
      });
    }
    // The teacher may also scroll by hand.
    scroller.addEventListener("scroll", () => {
      const { top, height } = scroller.getBoundingClientRect();
      const atMiddle = this.#slides.findLastIndex(
        ({ element }) => element.getBoundingClientRect().top <= top + height / 2,
      );
      this.#index = Math.max(0, atMiddle);
    });
    // The stepper and the display take room as they open.
    new ResizeObserver(() => playground.mode.present && this.#goTo(this.#index)).observe(scroller);
  }

  set slides(slides: Slide[]) {
    [this.#slides, this.#index, this.#started] = [slides, 0, undefined];
  }

  /** Whether the key was the deck's. Those that it leaves go to the stepper. */
  takes({ key, target, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
    const { forth, terminal } = this.#playground;
    const direction = DIRECTIONS[key];
    if (!direction || shiftKey || ctrlKey || altKey || metaKey || !(target instanceof Element)) return false;
    if (target.closest("dialog, [contenteditable]") || target.shadowRoot?.querySelector("textarea:focus")) return false;
    const [line, { paused }] = [forth.typed_line(), forth.stepping()];
    if (key.startsWith("Arrow")) {
      const isEditing = line?.before || line?.after || /Up|Down/.test(key);
      const isTyping = paused ? this.#playground.tools.aside() : isEditing;
      const isTaken = target === terminal.textarea ? isTyping : target.closest("input, textarea, select");
      if (isTaken) return false;
    }
    if (this.#isStarting) return true;
    // A program that is running has its own use for arrows, and the stepper pauses it at Page Down.
    if (!paused && !line) return false;
    return direction > 0 ? !paused && this.#goOn() : this.#goBack(paused);
  }

  #goOn(): boolean {
    const slide = this.#slides[this.#index];
    if (!slide || this.#scrollWithin(slide, 1)) return true;
    const { step } = slide;
    if (step && this.#started?.slide !== slide) {
      this.#isStarting = true;
      void attempt(step).then(() => {
        [this.#started, this.#isStarting] = [{ slide }, false];
      });
    } else if (!slide.exercises?.turn(1) && !this.#goTo(this.#index + 1)) this.#turnLesson(1);
    return true;
  }

  #goBack(paused: boolean): boolean {
    const { forth } = this.#playground;
    const slide = this.#slides[this.#index];
    const firstCycle = this.#started?.slide === slide ? this.#started?.firstCycle : undefined;
    if (firstCycle !== undefined && forth.cycles() <= firstCycle) this.#playground.stop();
    else if (paused || firstCycle !== undefined) return false;
    else if (!slide || this.#scrollWithin(slide, -1) || slide.exercises?.turn(-1)) return true;
    else if (this.#goTo(this.#index - 1)) this.#started = undefined;
    else if (this.#turnLesson(-1)) this.#goTo(this.#slides.length - 1);
    return true;
  }

  /** Shows more of a slide that is taller than the panel. */
  #scrollWithin({ element }: Slide, direction: number): boolean {
    const [slide, view] = [element.getBoundingClientRect(), this.#scroller.getBoundingClientRect()];
    const hidden = direction > 0 ? slide.bottom - view.bottom : view.top - slide.top;
    if (hidden > SLACK) this.#scroller.scrollTop += direction * Math.min(hidden, view.height * 0.8);
    return hidden > SLACK;
  }

  #goTo(index: number): boolean {
    const slide = this.#slides[index];
    if (!slide) return false;
    this.#index = index;
    this.#scroller.scrollTop += slide.element.getBoundingClientRect().top - this.#scroller.getBoundingClientRect().top;
    return true;
  }
}
