// A snippet's picture, joystick and sound. They are fetched when one first uses any of them.
import { Controls } from "../media/controls";
import { Speaker } from "../media/speaker";
import { loadPart } from "../parts";
import { el } from "../ui/dom";
import { Events } from "../ui/events";
import { type Forth, media, type SnippetReport, VideoWatch } from "../wasm/tali";
import type { Result, State } from "./result";

/** Each snippet keeps its last picture. */
class Display extends Events<{ prompt: undefined }> {
  readonly forth: Forth;
  readonly #canvas: HTMLCanvasElement;
  readonly #controls: Controls;
  readonly #video = new VideoWatch();

  constructor(forth: Forth, { screen, card }: Result) {
    super();
    const [width = 0, height = 0, border = 0] = media.picture_size();
    this.forth = forth;
    this.#canvas = el("canvas", { width, height, tabIndex: 0, role: "img", dataset: { testid: "display" } });
    this.#canvas.ariaLabel = "What the program has drawn";
    // It takes only the keys that are pressed within the snippet.
    this.#controls = new Controls(this, this.#canvas, border, card.body);
    screen.append(this.#canvas);
  }

  draw(isRunning: boolean): void {
    const memory = this.#video.take(this.forth);
    const picture = memory && new ImageData(new Uint8ClampedArray(media.draw(memory)), this.#canvas.width);
    if (picture) this.#canvas.getContext("2d")?.putImageData(picture, 0, 0);
    if (isRunning) this.#controls.machineRan();
    else this.rest();
    this.#canvas.classList.toggle("steered", this.#controls.inUse);
  }

  rest(): void {
    this.emit("prompt", undefined);
    this.#canvas.classList.remove("steered");
  }
}

export class Media {
  readonly #forth: Forth;
  readonly #displays = new WeakMap<Result, Display>();
  #speaker?: Speaker;
  #result?: Result;

  constructor(forth: Forth) {
    this.#forth = forth;
  }

  follow(result: Result, { hasDrawn, readsControls }: SnippetReport, state: State): void {
    this.#result = result;
    result.screen.hidden = !hasDrawn;
    // The joystick comes with the display, even while that is hidden.
    if (hasDrawn || readsControls || this.#displays.has(result)) {
      const display = this.#displays.get(result) ?? new Display(this.#forth, result);
      this.#displays.set(result, display);
      display.draw(state === "running");
    }
    if (!this.#forth.wants_speaker()) return;
    this.#speaker ??= new Speaker((isSounding) => {
      if (this.#result) this.#result.isSounding = isSounding;
    });
    void this.#speaker.context.resume();
    this.#speaker.play(this.#forth.take_sound());
  }

  end(): void {
    this.#speaker?.silence();
    if (this.#result) this.#displays.get(this.#result)?.rest();
    this.#result = undefined;
  }
}

export async function mediaOf(forth: Forth): Promise<Media> {
  await loadPart("media");
  return new Media(forth);
}
