export const COLUMNS = 64;
export const ROWS = 16;
export const BLOCK_SIZE = COLUMNS * ROWS;
export const LAST_BLOCK = 65535;

/** A block and its place on the drive. The bytes are never changed in place. */
export interface Screen {
  number: number;
  bytes: Uint8Array;
}

/** What a block holds before it is first written. */
export const BLANK = new Uint8Array(BLOCK_SIZE).fill(0x20);

/** In a screen's text, each of these characters stands for one byte that is not UTF-8 (src/format/screen.rs). */
export const STAND_INS = /[\uf700\uf780-\uf7ff]/g;

export function same(a: Uint8Array, b: Uint8Array): boolean {
  if (a === b) return true;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return a.length === b.length;
}
