// The arrow keys, the pointer and fingers, as a joystick and two paddles.
import type { Playground } from "../shell/playground";

export interface Point {
  x: number;
  y: number;
}

const [UP, DOWN, LEFT, RIGHT, FIRE] = [1, 2, 4, 8, 16];
const KEYS: Record<string, number> = { ArrowUp: UP, ArrowDown: DOWN, ArrowLeft: LEFT, ArrowRight: RIGHT, " ": FIRE };
/** A tap lasts at least this long, so that a program that looks once a frame sees it. */
const SHORTEST_PRESS_MS = 50;
/** How long a held key takes to turn a paddle from end to end. */
const PADDLE_SWEEP_MS = 900;
const LONGEST_TURN_MS = 100;
/** A press that moves this many CSS pixels is a push of the stick. */
const DRAG_DISTANCE = 12;

interface Press {
  bits: number;
  since: number;
  /** Where a pointer went down. */
  origin?: Point;
}

export class Controls {
  readonly #playground: Playground;
  readonly #canvas: HTMLElement;
  /** The presses that are being held, by key name or by pointer id. */
  readonly #presses = new Map<string | number, Press>();
  #paddles: Point = { x: 0.5, y: 0.5 };
  #turnedAt = 0;
  #readOnThisLine = false;

  /** `place` says where a pointer is, from 0 to 1 each way. */
  constructor(playground: Playground, canvas: HTMLElement, place: (event: PointerEvent) => Point) {
    this.#playground = playground;
    this.#canvas = canvas;
    playground.on("prompt", () => {
      this.#readOnThisLine = false;
    });
    // Listen in the capture phase, to get the keys before the terminal does.
    addEventListener("keydown", (event) => this.#keyDown(event), { capture: true });
    addEventListener("keyup", (event) => this.#keyUp(event), { capture: true });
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
    return this.#readOnThisLine && ["running", "sleeping"].includes(this.#playground.forth.activity());
  }

  machineRan(): void {
    if (this.#playground.forth.take_controls_read()) this.#readOnThisLine = true;
    // Send on each change, because held keys turn the paddles, and the machine may have been replaced.
    if (this.inUse) this.#send();
  }

  #keyDown(event: KeyboardEvent): void {
    const bits = KEYS[event.key];
    if (!bits || event.ctrlKey || event.altKey || event.metaKey) return;
    // A key that is still held when the program ends must not repeat into the prompt.
    const isHeld = event.repeat && this.#presses.has(event.key);
    if (!isHeld && event.target !== this.#canvas && (!this.inUse || isTyping(event))) return;
    event.preventDefault();
    event.stopPropagation();
    if (!isHeld) this.#press(event.key, { bits, since: performance.now() });
  }

  #keyUp(event: KeyboardEvent): void {
    // Firefox presses a button when Space is let go.
    if (this.#presses.has(event.key)) event.preventDefault();
    this.#release(event.key);
  }

  #pointerDown(event: PointerEvent, place: Point): void {
    if (event.button !== 0) return;
    this.#canvas.setPointerCapture(event.pointerId);
    // Focus the console so that Ctrl-C and typing still work. After a touch, that would open the on-screen keyboard.
    if (event.pointerType === "mouse") this.#playground.terminal.focus();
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

  /** Moves the paddles as far as the arrow keys have turned them since the last time. */
  #turnPaddles(): void {
    const now = performance.now();
    const turn = Math.min(now - this.#turnedAt, LONGEST_TURN_MS) / PADDLE_SWEEP_MS;
    this.#turnedAt = now;
    const held = (key: string): number => Number(this.#presses.has(key));
    const turned = (place: number, way: number): number => Math.min(1, Math.max(0, place + way * turn));
    this.#paddles = {
      x: turned(this.#paddles.x, held("ArrowRight") - held("ArrowLeft")),
      y: turned(this.#paddles.y, held("ArrowDown") - held("ArrowUp")),
    };
  }

  #send(): void {
    this.#turnPaddles();
    const joystick = [...this.#presses.values()].reduce((all, { bits }) => all | bits, 0);
    const { x, y } = this.#paddles;
    this.#playground.forth.set_controls(joystick, Math.round(x * 255), Math.round(y * 255));
  }
}

/** The nearest of the eight directions, or 0 for a drag too short to have one. */
function direction(x: number, y: number): number {
  const distance = Math.hypot(x, y);
  if (distance < DRAG_DISTANCE) return 0;
  const least = distance * Math.sin(Math.PI / 8);
  return (y < -least ? UP : 0) | (y > least ? DOWN : 0) | (x < -least ? LEFT : 0) | (x > least ? RIGHT : 0);
}

/**
 * Whether the key is being typed into a field. A button does not count, as the one that began the game often has the
 * focus.
 */
function isTyping({ target }: KeyboardEvent): boolean {
  if (!(target instanceof HTMLElement) || target.closest("#terminal")) return false;
  return target.isContentEditable || target.closest("input, textarea, select, dialog") !== null;
}
