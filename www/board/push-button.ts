// A push button on one of the 6522's pins, for a mouse, a finger or a key.
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";

/** A click or a tap can be over sooner than a real press, and a program that polls would miss it. */
const SHORTEST_PRESS_MS = 150;

export class PushButton {
  readonly element: HTMLButtonElement;
  /** The key that presses it, anywhere in the picture. */
  readonly key?: string;
  readonly #playground: Playground;
  readonly #pin: string;
  /** When the finger or key that holds it came down. */
  #heldSince?: number;
  #releasing?: ReturnType<typeof setTimeout>;

  constructor(playground: Playground, pin: string) {
    this.#playground = playground;
    this.#pin = pin;
    this.key = /^PA(\d)$|^C([AB])1$/.exec(pin)?.slice(1).join("");
    const title = `Pulls ${pin} low${this.key ? ` (key ${this.key})` : ""}`;
    const cap = el("span", { dataset: { key: this.key ?? "" } });
    this.element = el("button", { type: "button", className: "push", ariaLabel: pin, title }, cap);
    if (this.key) this.element.ariaKeyShortcuts = this.key;
    this.element.onpointerdown = ({ button, pointerId }) => {
      if (button !== 0) return;
      this.element.setPointerCapture(pointerId);
      this.press();
    };
    this.element.onlostpointercapture = () => this.release();
    // A long touch would open a menu.
    this.element.oncontextmenu = (event) => event.preventDefault();
    // A screen reader clicks with neither a pointer nor a key.
    this.element.onclick = ({ detail }) => {
      if (detail > 0) return;
      this.press();
      this.release();
    };
  }

  /** One hand cannot hold a button and press Step, so during a pause it stays down until it is pressed again. */
  press(): void {
    if (this.#heldSince !== undefined) return;
    const wasDown = this.element.ariaPressed === "true";
    clearTimeout(this.#releasing);
    if (wasDown) this.#set(false);
    const isPaused = this.#playground.forth.activity() === "paused";
    if (!(isPaused && wasDown)) this.#set(true);
    if (!isPaused) this.#heldSince = performance.now();
  }

  release(): void {
    if (this.#heldSince === undefined) return;
    const left = this.#heldSince + SHORTEST_PRESS_MS - performance.now();
    this.#heldSince = undefined;
    this.#releasing = setTimeout(() => this.#set(false), left);
  }

  /** As the machine has it, which may be a moment of the past. */
  show(isDown: boolean, isOutput: boolean): void {
    if (this.element.ariaPressed !== String(isDown)) this.element.ariaPressed = String(isDown);
    this.element.classList.toggle("overruled", isOutput);
  }

  #set(isDown: boolean): void {
    this.#playground.tools.set_button(this.#pin, isDown);
  }
}
