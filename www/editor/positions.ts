// Forth counts in bytes of UTF-8, and the editor in UTF-16 units.
import type { Text } from "@codemirror/state";
import { ownName, type Spot } from "../files/source-id";
import { tidy } from "../formats/formats";
import { COLUMNS, STAND_INS } from "../formats/screen";
import type { Excerpt, Failure } from "../wasm/tali";

const encoder = new TextEncoder();

/** A stand-in for a stray byte takes one byte, as a question mark does. */
const asStored = (text: string): string => text.replace(STAND_INS, "?");

export const byteLength = (text: string): number => encoder.encode(asStored(text)).length;

const unitsIn = (text: string, bytes: number): number => encoder.encodeInto(asStored(text), new Uint8Array(bytes)).read;

/** The place in the text of a byte of a row, or the row's end. Both count from 0. */
export function positionOf(text: Text, row: number, byte: number): number {
  if (row >= text.lines) return text.length;
  const line = text.line(row + 1);
  return line.from + unitsIn(line.text, byte);
}

/** Where a word that Forth has read stands in the text. */
export function rangeOf(text: Text, { source, row, offset, length }: Spot): { from: number; to: number } {
  if (row >= text.lines) return { from: text.length, to: text.length };
  const line = text.line(row + 1);
  const read = typeof source === "number" ? line.text : tidy(line.text);
  const [start, end] = [unitsIn(read, offset), unitsIn(read, offset + length)];
  if (read === line.text) return { from: line.from + start, to: line.from + end };
  // Tidying changes the length of spaces and of words, but not their number.
  const count = (text: string): number => text.match(/\S+/g)?.length ?? 0;
  const words = [...line.text.matchAll(/\S+/g)].slice(count(read.slice(0, start)), count(read.slice(0, end)));
  const [first, last] = [words[0], words.at(-1)];
  if (!first || !last) return { from: line.to, to: line.to };
  return { from: line.from + first.index, to: line.from + last.index + last[0].length };
}

/** Nothing unless the error or the step is in one of the user's files or screens. */
export function spotOf({ block, file, line = 1, offset, length }: Failure | Excerpt): Spot | undefined {
  if (block !== undefined)
    return { source: block, row: Math.floor(offset / COLUMNS), offset: offset % COLUMNS, length };
  const name = ownName(file);
  return name === undefined ? undefined : { source: name, row: line - 1, offset, length };
}
