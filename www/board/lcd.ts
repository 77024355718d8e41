// The LCD, dot by dot. One unit of its picture is one dot.
import { el, setText } from "../ui/dom";
import { setPath, svg } from "../ui/svg";
import type { LcdLook } from "../wasm/tali";

const [COLUMNS, ROWS] = [16, 2];
/** Of a character. One dot's width lies between two characters. */
const [WIDTH, HEIGHT] = [5, 8];
const FULL_ROW = 0x1f;
const BLOCK: number[] = Array(HEIGHT).fill(FULL_ROW);
const UNDERLINE = BLOCK.map((row, index) => (index === HEIGHT - 1 ? row : 0));

/** The path of one character. `rows` are from the top, with the leftmost dot in bit 4. */
function dotsAt(place: number, rows: Iterable<number>): string {
  const left = (place % COLUMNS) * (WIDTH + 1);
  let y = Math.floor(place / COLUMNS) * (HEIGHT + 1);
  let path = "";
  for (const row of rows) {
    for (let x = 0; x < WIDTH; x++) if ((row << x) & 0x10) path += `M${left + x} ${y}h.88v.88h-.88z`;
    y++;
  }
  return path;
}

const PLACES = Array.from({ length: COLUMNS * ROWS }, (_, place) => place);

export class Lcd {
  readonly element: HTMLElement;
  /** A path for each character, so that the browser reads only those that change. */
  readonly #characters = PLACES.map(() => svg("path", { class: "on" }));
  readonly #block = svg("path", { class: "on" });
  readonly #text = el("span", { className: "unseen" });
  #drawn = "";

  constructor() {
    const viewBox = `-2 -2 ${COLUMNS * (WIDTH + 1) + 3} ${ROWS * (HEIGHT + 1) + 3}`;
    const unlit = svg("path", { class: "off", d: PLACES.map((place) => dotsAt(place, BLOCK)).join("") });
    const glass = svg("svg", { viewBox, "aria-hidden": "true" }, unlit, ...this.#characters, this.#block);
    const about = { className: "lcd", role: "group", ariaLabel: "LCD", dataset: { testid: "lcd" } };
    this.element = el("div", about, glass, this.#text);
  }

  show({ dots, text, underline, block }: LcdLook): void {
    const look = [dots, underline, block].join();
    if (look === this.#drawn) return;
    this.#drawn = look;
    for (const [place, path] of this.#characters.entries()) {
      const character = dotsAt(place, dots.subarray(place * HEIGHT, (place + 1) * HEIGHT));
      setPath(path, character + (place === underline ? dotsAt(place, UNDERLINE) : ""));
    }
    setPath(this.#block, block === undefined ? "" : dotsAt(block, BLOCK));
    // An animation wakes the page in every frame, even if it has nothing to show.
    this.#block.classList.toggle("blinking", block !== undefined);
    setText(this.#text, text);
  }
}
