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

const allDots = (rowsAt: (place: number) => Iterable<number>): string =>
  Array.from({ length: COLUMNS * ROWS }, (_, place) => dotsAt(place, rowsAt(place))).join("");

export class Lcd {
  readonly element: HTMLElement;
  readonly #dots = svg("path", { class: "on" });
  readonly #block = svg("path", { class: "on blinking" });
  readonly #text = el("span", { className: "unseen" });
  #drawn = "";

  constructor() {
    const viewBox = `-2 -2 ${COLUMNS * (WIDTH + 1) + 3} ${ROWS * (HEIGHT + 1) + 3}`;
    const unlit = svg("path", { class: "off", d: allDots(() => BLOCK) });
    const glass = svg("svg", { viewBox, "aria-hidden": "true" }, unlit, this.#dots, this.#block);
    const about = { className: "lcd", role: "group", ariaLabel: "LCD", dataset: { testid: "lcd" } };
    this.element = el("div", about, glass, this.#text);
  }

  show({ dots, text, underline, block }: LcdLook): void {
    const look = [dots, underline, block].join();
    if (look === this.#drawn) return;
    this.#drawn = look;
    const characters = allDots((place) => dots.subarray(place * HEIGHT, (place + 1) * HEIGHT));
    setPath(this.#dots, characters + (underline === undefined ? "" : dotsAt(underline, UNDERLINE)));
    setPath(this.#block, block === undefined ? "" : dotsAt(block, BLOCK));
    setText(this.#text, text);
  }
}
