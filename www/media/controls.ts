// The keyboard, the pointer, fingers and gamepads, as a joystick, two paddles and the keys that are held.
import type { Forth } from "../wasm/tali";
import { gamepadBits } from "./gamepads";
import { DOWN, direction, FIRE, LEFT, RIGHT, SECOND_BUTTON, UP } from "./joystick";

/** The playground, or a snippet in another page. */
interface Owner {
  forth: Forth;
  on(event: "prompt", listener: () => void): unknown;
  terminalIfAny?: { focus(): void };
}

interface Point {
  x: number;
  y: number;
}

const KEYS: Record<string, number> = { ArrowUp: UP, ArrowDown: DOWN, ArrowLeft: LEFT, ArrowRight: RIGHT, " ": FIRE };
const SECOND_BUTTON_KEY = "x".charCodeAt(0);
const CONTROL_CODES: Record<string, number> = { Backspace: 8, Enter: 13, Shift: 16, Escape: 27 };
/** A tap lasts at least this long, so that a program that looks once a frame sees it. */
const SHORTEST_PRESS_MS = 50;
/** How long a held key takes to turn a paddle from end to end. */
const PADDLE_SWEEP_MS = 900;
const LONGEST_TURN_MS = 100;

interface Press {
  bits: number;
  since: number;
  /** The ASCII code of a key that has one. */
  ascii?: number;
  /** The key is not typed as well. */
  isTaken?: boolean;
  /** Where a pointer went down. */
  origin?: Point;
}

export class Controls {
  readonly #owner: Owner;
  readonly #canvas: HTMLElement;
  /** The presses that are being held, by key code or by pointer id. */
  readonly #presses = new Map<string | number, Press>();
  #paddles: Point = { x: 0.5, y: 0.5 };
  #turnedAt = 0;
  #readOnThisLine = false;

  /** The picture has a `border` of so many pixels. Only keys that are pressed within `area` count. */
  constructor(owner: Owner, canvas: HTMLCanvasElement, border: number, area: GlobalEventHandlers = window) {
    const place = (event: PointerEvent): Point => placeOnScreen(event, canvas, border);
    this.#owner = owner;
    this.#canvas = canvas;
    owner.on("prompt", () => {
      this.#readOnThisLine = false;
    });
    // Listen in the capture phase, to get the keys before the terminal does.
    area.addEventListener("keydown", (event) => this.#keyDown(event), { capture: true });
    area.addEventListener("keyup", (event) => this.#keyUp(event), { capture: true });
    addEventListener("blur", () => {
      this.#presses.clear();
      this.#send();
    });
    canvas.onpointerdown = (event) => this.#pointerDown(event, place(event));
    canvas.onpointermove = (event) => this.#pointerMoved(event, place(event));
    canvas.onpointerup = canvas.onpointercancel = ({ pointerId }) => this.#release(pointerId);
    // The focus stays where #pointerDown has put it.
    canvas.onmousedown = (event) => event.preventDefault();
  }

  /** Whether a program is running that reads the controls. Only then do they take its keys. */
  get inUse(): boolean {
    return this.#readOnThisLine && ["running", "sleeping"].includes(this.#owner.forth.activity());
  }

  machineRan(): void {
    if (this.#owner.forth.take_controls_read()) this.#readOnThisLine = true;
    // Send on each change, because held keys turn the paddles, and the machine may have been replaced.
    if (this.inUse) this.#send();
    this.hold("gamepads", this.inUse ? gamepadBits() : 0);
  }

  /** A source other than a key or a pointer now holds these bits of the joystick, or the key with this code. */
  hold(source: string, bits: number, ascii?: number): void {
    if (bits || ascii)
      this.#press(source, { bits, ascii, since: this.#presses.get(source)?.since ?? performance.now() });
    else this.#release(source);
  }

  #keyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    // A key that is still held when the program ends must not repeat into the prompt.
    const held = event.repeat ? this.#presses.get(keyOf(event)) : undefined;
    if (!held?.isTaken) {
      if (event.target !== this.#canvas && (!this.inUse || isTyping(event))) return;
      const { forth } = this.#owner;
      const ascii = asciiOf(event);
      const isSecond = ascii === SECOND_BUTTON_KEY;
      const bits = KEYS[event.key] ?? (isSecond ? SECOND_BUTTON : 0);
      if (!bits && !ascii) return;
      // Any other key is still typed, for a program that reads the joystick and also uses KEY.
      const isTaken = event.key in KEYS || forth.wants_key(ascii) || (isSecond && forth.wants_second_button());
      this.#press(keyOf(event), { bits, ascii, isTaken, since: performance.now() });
      if (!isTaken) return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  #keyUp(event: KeyboardEvent): void {
    // Firefox presses a button when Space is let go.
    if (this.#presses.get(keyOf(event))?.isTaken) event.preventDefault();
    this.#release(keyOf(event));
  }

  #pointerDown(event: PointerEvent, place: Point): void {
    if (event.button !== 0) return;
    this.#canvas.setPointerCapture(event.pointerId);
    // Focus the console so that Ctrl-C and typing still work. After a touch, that would open the on-screen keyboard.
    const { terminalIfAny } = this.#owner;
    if (event.pointerType === "mouse" && terminalIfAny) terminalIfAny.focus();
    else this.#canvas.focus({ preventScroll: true });
    if (event.isPrimary) this.#paddles = place;
    const origin = { x: event.clientX, y: event.clientY };
    this.#press(event.pointerId, { bits: FIRE, since: performance.now(), origin });
  }

  #pointerMoved({ pointerId, isPrimary, clientX, clientY }: PointerEvent, place: Point): void {
    const press = this.#presses.get(pointerId);
    if (press?.origin) {
      const push = direction(clientX - press.origin.x, clientY - press.origin.y);
      // Once a press has become a drag, it no longer fires.
      if (push || press.bits !== FIRE) press.bits = push;
    }
    if (isPrimary) this.#paddles = place;
    this.#send();
  }

  #press(source: string | number, press: Press): void {
    this.#turnPaddles();
    this.#presses.set(source, press);
    this.#send();
  }

  #release(source: string | number): void {
    const press = this.#presses.get(source);
    if (!press) return;
    const letGo = (): void => {
      this.#turnPaddles();
      if (this.#presses.get(source) === press) this.#presses.delete(source);
      this.#send();
    };
    const tooSoon = press.since + SHORTEST_PRESS_MS - performance.now();
    if (tooSoon > 0) setTimeout(letGo, tooSoon);
    else letGo();
  }

  /** Moves the paddles as far as the arrow keys or a stick have turned them since the last time. */
  #turnPaddles(): void {
    const now = performance.now();
    const turn = Math.min(now - this.#turnedAt, LONGEST_TURN_MS) / PADDLE_SWEEP_MS;
    this.#turnedAt = now;
    // A pointer sets the paddles by its place.
    const held = (bit: number): number =>
      Number([...this.#presses.values()].some(({ bits, origin }) => !origin && bits & bit));
    const turned = (place: number, way: number): number => Math.min(1, Math.max(0, place + way * turn));
    this.#paddles = {
      x: turned(this.#paddles.x, held(RIGHT) - held(LEFT)),
      y: turned(this.#paddles.y, held(DOWN) - held(UP)),
    };
  }

  #send(): void {
    this.#turnPaddles();
    const joystick = [...this.#presses.values()].reduce((all, { bits }) => all | bits, 0);
    const { x, y } = this.#paddles;
    this.#owner.forth.set_controls(joystick, Math.round(x * 255), Math.round(y * 255));
    this.#owner.forth.set_held_keys(Uint8Array.from([...this.#presses.values()].flatMap(({ ascii }) => ascii || [])));
  }
}

/** A name for the key that stays the same if Shift is pressed or let go while it is held. */
function keyOf({ key, code }: KeyboardEvent): string {
  return key in KEYS ? key : code || key;
}

/** The key's ASCII code, with a letter in lower case, or 0 if it has none. */
function asciiOf({ key, code }: KeyboardEvent): number {
  // A digit's key is that digit even with Shift. A letter of another alphabet is the Latin one in its place.
  const [, digit, letter] = /^Digit(\d)$|^Key([A-Z])$/.exec(code) ?? [];
  const character = digit ?? (/^[ -~]$/.test(key) ? key : letter);
  return character?.toLowerCase().charCodeAt(0) ?? CONTROL_CODES[key] ?? 0;
}

/**
 * Whether the key is being typed into a field. A button does not count, as the one that began the game often has the
 * focus.
 */
function isTyping({ target }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement) || target.closest("#terminal")) return false;
  return target.isContentEditable || target.closest("input, textarea, select, dialog") !== null;
}

/** The pointer's position inside the border, from 0 to 1 across and down. The picture is centred in its element. */
function placeOnScreen({ clientX, clientY }: PointerEvent, canvas: HTMLCanvasElement, border: number): Point {
  const box = canvas.getBoundingClientRect();
  const scale = Math.min(box.width / canvas.width, box.height / canvas.height);
  return {
    x: 0.5 + (clientX - box.x - box.width / 2) / scale / (canvas.width - 2 * border),
    y: 0.5 + (clientY - box.y - box.height / 2) / scale / (canvas.height - 2 * border),
  };
}
