// The part of src/format that opening a link needs. tools/build-wasm.sh lists the exports that come with it.

import init, * as wasm from "../wasm/formats";
import { BLOCK_SIZE, type Screen } from "./screen";

export {
  heading,
  include_line as includeLine,
  needs,
  scan,
  screen_text as screenText,
  type TextFile,
  tidy,
  tidy_after as tidyAfter,
} from "../wasm/formats";

/** How a link asks for the page to be shown. */
export type Mode = Partial<Record<wasm.Flag, boolean>>;

export interface Link {
  screens: Screen[];
  files?: wasm.TextFile[];
  run?: string;
  mode: Mode;
  /** Named texts, such as `open`, the file to show first. */
  fields?: Record<string, string>;
}

const RECORD = 2 + BLOCK_SIZE;
const BYTES_PER_STEP = 32_768;
let started: Promise<unknown> | undefined;

export function start(): Promise<unknown> {
  started ??= init().catch((error: unknown) => {
    started = undefined;
    throw error;
  });
  return started;
}

/** As `tidy`, but the page goes on working while a long text is tidied. */
export async function tidyInSteps(text: string): Promise<string> {
  const tidier = new wasm.Tidier(text);
  while (tidier.advance(BYTES_PER_STEP)) await new Promise((resolve) => setTimeout(resolve));
  return tidier.finish();
}

export function pack(screens: Screen[]): Uint8Array {
  const records = new Uint8Array(screens.length * RECORD);
  screens.forEach(({ number, bytes }, index) => {
    records.set([number & 0xff, number >> 8], index * RECORD);
    records.set(bytes, index * RECORD + 2);
  });
  return records;
}

export function unpack(records: Uint8Array): Screen[] {
  const view = new DataView(records.buffer, records.byteOffset);
  return Array.from({ length: records.length / RECORD }, (_, index) => ({
    number: view.getUint16(index * RECORD, true),
    bytes: records.slice(index * RECORD + 2, (index + 1) * RECORD),
  }));
}

export const loadLine = (screens: Screen[]): string => wasm.load_line(pack(screens));

export function decodeLink(fragment: string): Link | undefined {
  const link = wasm.decode_link(fragment);
  if (!link) return undefined;
  const mode = Object.fromEntries(link.flags.map((flag) => [flag, true]));
  const { files, run } = link;
  return { screens: unpack(link.screens), files, run, mode, fields: Object.fromEntries(link.fields) };
}
