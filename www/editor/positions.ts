// A block counts in bytes of UTF-8, and the editor in UTF-16 units.
import type { Text } from "@codemirror/state";

const encoder = new TextEncoder();

export const byteLength = (text: string): number => encoder.encode(text).length;

/** The place in the text of a byte of a row, or the row's end. Both count from 0. */
export function positionOf(text: Text, row: number, byte: number): number {
  if (row >= text.lines) return text.length;
  const line = text.line(row + 1);
  return line.from + encoder.encodeInto(line.text, new Uint8Array(byte)).read;
}
