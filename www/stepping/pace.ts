// How fast the machine goes when it is not paused: so many words a second, or so many cycles.
import type { Playground } from "../shell/playground";

export interface Speed {
  label: string;
  wordsPerSecond?: number;
  /** Without this or `wordsPerSecond`, it is flat out. */
  hertz?: number;
}

const FLAT_OUT: Speed = { label: "Flat out" };
export const SPEEDS: Speed[] = [
  { label: "1 word/s", wordsPerSecond: 1 },
  ...[2, 5, 15, 50].map((wordsPerSecond) => ({ label: `${wordsPerSecond} words/s`, wordsPerSecond })),
  { label: "10 kHz", hertz: 1e4 },
  { label: "100 kHz", hertz: 1e5 },
  { label: "1 MHz", hertz: 1e6 },
  { label: "8 MHz", hertz: 8e6 },
  FLAT_OUT,
];

/** A board takes the last of those to mean its own clock, and has one more. */
export const BOARD_SPEEDS: Speed[] = [
  ...SPEEDS.slice(0, -1),
  { label: "Real time" },
  { ...FLAT_OUT, hertz: Number.POSITIVE_INFINITY },
];

export class Pace {
  readonly #playground: Playground;
  #speed = FLAT_OUT;
  /** A timer takes the steps. */
  #isWalking = false;
  #timer?: number;
  /** When the latest timed step was due. The next is counted from there, so that delays do not add up. */
  #dueAt = 0;

  constructor(playground: Playground) {
    this.#playground = playground;
    playground.on("change", () => this.#planStep());
  }

  get speed(): Speed {
    return this.#speed;
  }

  set speed(speed: Speed) {
    const wasGoing = this.isGoing;
    this.#speed = speed;
    this.#playground.forth.set_clock(speed.hertz ?? 0);
    document.body.classList.toggle("slowed", Number.isFinite(speed.hertz ?? speed.wordsPerSecond));
    if (wasGoing) this.go();
  }

  get isWalking(): boolean {
    return this.#isWalking && !this.#playground.forth.stepping().atBreakpoint;
  }

  /** Whether words run without being asked for. */
  get isGoing(): boolean {
    return this.isWalking || !this.#playground.forth.stepping().on;
  }

  go(): void {
    const { forth } = this.#playground;
    this.halt();
    this.#isWalking = Boolean(this.#speed.wordsPerSecond);
    if (!this.#isWalking) forth.resume();
    else if (forth.stepping().paused) this.#step();
    else this.#playground.tools.pause();
  }

  /** Takes no more steps by itself. */
  halt(): void {
    this.#isWalking = false;
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #step(): void {
    this.#timer = undefined;
    this.#playground.tools.step("into");
  }

  #planStep(): void {
    const { wordsPerSecond } = this.#speed;
    if (!this.#isWalking || !wordsPerSecond || this.#timer !== undefined) return;
    const { on, paused, atBreakpoint } = this.#playground.forth.stepping();
    // A lesson's Run lets the line before it finish at full speed.
    if (!on) this.#playground.tools.pause();
    if (atBreakpoint) this.halt();
    if (atBreakpoint || !paused) return;
    const period = 1000 / wordsPerSecond;
    const now = performance.now();
    this.#dueAt = (Math.abs(now - this.#dueAt) < period / 2 ? this.#dueAt : now) + period;
    this.#timer = setTimeout(() => this.#step(), this.#dueAt - now);
  }
}
