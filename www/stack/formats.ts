// The ways to read a cell.
import { hex, signed } from "../ui/numbers";

const CONTROL_NAMES: Record<number, string> = {
  7: "bell",
  9: "tab",
  10: "newline",
  13: "return",
  27: "escape",
  32: "space",
};

function character(cell: number): string {
  if (cell > 32 && cell < 127) return `'${String.fromCharCode(cell)}'`;
  return CONTROL_NAMES[cell] ?? String(signed(cell));
}

const byte = (value: number): string => value.toString(2).padStart(8, "0");

/** Each gets a cell, and for a double the cell under it, which is the low half. */
export const FORMATS = {
  Signed: (cell: number) => String(signed(cell)),
  Unsigned: (cell: number) => String(cell),
  Hex: (cell: number) => `$${hex(cell, 4)}`,
  Binary: (cell: number) => `${byte(cell >> 8)} ${byte(cell & 0xff)}`,
  Character: character,
  Double: (cell: number, low?: number) => (low === undefined ? String(signed(cell)) : `${(cell << 16) | low}.`),
};
export type Format = keyof typeof FORMATS;

/** With the eight digits that `f.` prints, and in a form that can be typed. */
export function formatFloat(value: number): string {
  const text = String(Number(value.toPrecision(8))).replace("e+", "e");
  return text.includes("e") ? text : `${text}e`;
}
