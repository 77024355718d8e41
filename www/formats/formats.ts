// src/format, with screens as objects. Each function throws an Error worded for the user.

import * as wasm from "../wasm/formats";
import address from "../wasm/writing_bg.wasm?url";
import { type Link, pack, start as startReading, unpack } from "./reading";
import { BLOCK_SIZE, type Screen } from "./screen";

export {
  check_file_size as checkFileSize,
  type Defined,
  decode_source as decodeSource,
  definitions,
  fit_name as fitName,
  flag_choices as flagChoices,
  is_block_file as isBlockFile,
  long_link as longLink,
  name_problem as nameProblem,
  screen_from_text as screenFromText,
  split_source as splitSource,
} from "../wasm/formats";

export * from "./reading";

let started: Promise<void> | undefined;

async function addWriting(): Promise<void> {
  const [response] = await Promise.all([fetch(address), startReading()]);
  if (!response.ok) throw new TypeError(`Failed to fetch the formats: status ${response.status}`);
  await wasm.addSecondPart(await response.arrayBuffer());
}

export function start(): Promise<void> {
  started ??= addWriting().catch((error: unknown) => {
    started = undefined;
    throw error;
  });
  return started;
}

export const screenTitle = (block: Uint8Array): string => wasm.screen_title(block) ?? "(binary)";

const byTurns = (files: wasm.TextFile[]): string[] => files.flatMap(({ name, text }) => [name, text]);

/** Without `first`, screens go where the text's headings say, or else from block 1 on. */
export const layOut = (text: string, first?: number): Screen[] => unpack(wasm.lay_out(text, first));
export const joinSource = (screens: Screen[], files: wasm.TextFile[]): string =>
  wasm.join_source(pack(screens), byTurns(files));
export const decodeBlockFile = (file: Uint8Array): Screen[] => unpack(wasm.decode_block_file(file));
export const encodeBlockFile = (screens: Screen[]): Uint8Array => wasm.encode_block_file(pack(screens));

/** The screens from `first` on once the rows of `text` that do not fit have moved on, and where the cursor is then. */
export function pushOn(
  text: string,
  first: number,
  cursorRow: number,
  following: string[],
): { screens: Screen[]; number: number; row: number } {
  const { blocks, cursor } = wasm.push_on(text, cursorRow, following);
  const screens = Array.from({ length: blocks.length / BLOCK_SIZE }, (_, index) => ({
    number: first + index,
    bytes: blocks.slice(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE),
  }));
  return { screens, number: first + cursor[0], row: cursor[1] };
}

export function encodeLink({ screens, files = [], run, mode, fields = {} }: Link): string {
  const flags = Object.entries(mode).flatMap(([flag, isSet]) => (isSet ? [flag] : []));
  return wasm.encode_link(pack(screens), byTurns(files), run, flags, Object.entries(fields).flat());
}
