// A stick, two buttons and a few keys for a touch screen. They lie beside the picture or under it, so no finger hides
// the game.
import { direction, FIRE, SECOND_BUTTON } from "../media/joystick";
import { el } from "../ui/dom";

/** Says which bits of the joystick a part of the pad holds now, or which key. */
export type Hold = (source: string, bits: number, ascii?: number) => void;

/** How far the knob can move, as a share of the stick's width. */
const TRAVEL = 0.28;
const MOST_KEYS = 6;
const KEY_NAMES: Record<number, string> = { 8: "⌫", 13: "Enter", 16: "Shift", 27: "Esc", 32: "Space" };
/** Each code that a keyboard can hold, the letters first. They are in lower case. */
const KEY_CODES = [
  ...Array.from("abcdefghijklmnopqrstuvwxyz0123456789!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", (key) => key.charCodeAt(0)),
  ...Object.keys(KEY_NAMES).map(Number),
];

/** Calls `move` while one finger is on `element`, wherever it slides, and once more with nothing when it lifts. */
function track(element: HTMLElement, move: (event?: PointerEvent) => void): HTMLElement {
  let finger: number | undefined;
  element.onpointerdown = (event) => {
    finger = event.pointerId;
    element.setPointerCapture(finger);
    element.classList.add("held");
    move(event);
  };
  element.onpointermove = (event) => event.pointerId === finger && move(event);
  element.onpointerup = element.onpointercancel = ({ pointerId }) => {
    if (pointerId !== finger) return;
    finger = undefined;
    element.classList.remove("held");
    move();
  };
  // A long press must open no menu, and a tap must not move the focus.
  element.oncontextmenu = element.onmousedown = (event) => event.preventDefault();
  return element;
}

function stick(hold: Hold): HTMLElement {
  const knob = el("span");
  const base = el("div", { className: "stick", role: "img", ariaLabel: "Stick" }, knob);
  return track(base, (event) => {
    const box = base.getBoundingClientRect();
    const x = event ? event.clientX - box.x - box.width / 2 : 0;
    const y = event ? event.clientY - box.y - box.height / 2 : 0;
    const scale = Math.min(1, (TRAVEL * box.width) / Math.hypot(x, y));
    knob.style.translate = `${x * scale}px ${y * scale}px`;
    hold("stick", direction(x, y));
  });
}

function padButton(label: string, ariaLabel: string, bits: number, hold: Hold): HTMLElement {
  const element = el("button", { type: "button", ariaLabel, tabIndex: -1 }, label);
  return track(element, (event) => hold(ariaLabel, event ? bits : 0));
}

/** A button for each key that the program has asked about with `key-held?`. */
export class TouchKeys {
  readonly element = el("div", { className: "keys" });
  readonly #hold: Hold;
  readonly #shown = new Set<number>();

  constructor(hold: Hold) {
    this.#hold = hold;
  }

  /** A button stays once it is there, so none moves from under a finger. */
  follow(isAsked: (ascii: number) => boolean): void {
    for (const ascii of KEY_CODES) {
      if (this.#shown.size === MOST_KEYS || this.#shown.has(ascii) || !isAsked(ascii)) continue;
      this.#shown.add(ascii);
      const label = KEY_NAMES[ascii] ?? String.fromCharCode(ascii).toUpperCase();
      const name = `Key ${label}`;
      const key = el("button", { type: "button", ariaLabel: name, tabIndex: -1 }, label);
      this.element.append(track(key, (event) => this.#hold(name, 0, event && ascii)));
    }
  }
}

export function touchPad(hold: Hold): HTMLElement[] {
  const buttons = [padButton("B", "Second button", SECOND_BUTTON, hold), padButton("Fire", "Fire", FIRE, hold)];
  return [stick(hold), el("div", { className: "buttons" }, ...buttons)];
}
