// src/format, with screens as objects. Each function throws an Error worded for the user.

import init, * as wasm from "../wasm/formats";
import { BLOCK_SIZE, type Screen } from "./screen";

export {
  check_file_size as checkFileSize,
  decode_source as decodeSource,
  flag_choices as flagChoices,
  is_block_file as isBlockFile,
  long_link as longLink,
  scan,
  screen_from_text as screenFromText,
  screen_text as screenText,
  tidy,
} from "../wasm/formats";

export const screenTitle = (block: Uint8Array): string => wasm.screen_title(block) ?? "(binary)";

/** How a link asks for the page to be shown. */
export type Mode = Partial<Record<wasm.Flag, boolean>>;

export interface Link {
  screens: Screen[];
  run?: string;
  mode: Mode;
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

function pack(screens: Screen[]): Uint8Array {
  const records = new Uint8Array(screens.length * RECORD);
  screens.forEach(({ number, bytes }, index) => {
    records.set([number & 0xff, number >> 8], index * RECORD);
    records.set(bytes, index * RECORD + 2);
  });
  return records;
}

function unpack(records: Uint8Array): Screen[] {
  const view = new DataView(records.buffer, records.byteOffset);
  return Array.from({ length: records.length / RECORD }, (_, index) => ({
    number: view.getUint16(index * RECORD, true),
    bytes: records.slice(index * RECORD + 2, (index + 1) * RECORD),
  }));
}

/** Without `first`, screens go where the text's headings say, or else from block 1 on. */
export const layOut = (text: string, first?: number): Screen[] => unpack(wasm.lay_out(text, first));
export const loadLine = (screens: Screen[]): string => wasm.load_line(pack(screens));
export const toSource = (screens: Screen[]): string => wasm.to_source(pack(screens));
export const decodeBlockFile = (file: Uint8Array): Screen[] => unpack(wasm.decode_block_file(file));
export const encodeBlockFile = (screens: Screen[]): Uint8Array => wasm.encode_block_file(pack(screens));

export function encodeLink({ screens, run, mode }: Link): string {
  const flags = Object.entries(mode).flatMap(([flag, isSet]) => (isSet ? [flag] : []));
  return wasm.encode_link(pack(screens), run, flags);
}

export function decodeLink(fragment: string): Link | undefined {
  const link = wasm.decode_link(fragment);
  if (!link) return undefined;
  const mode = Object.fromEntries(link.flags.map((flag) => [flag, true]));
  return { screens: unpack(link.screens), run: link.run, mode };
}
