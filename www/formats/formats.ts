// src/format, with screens as objects. It works once `loadFormats` has resolved.
// Each function throws an Error worded for the user.
import { type DataFile, type Flag, type TextFile, formats as wasm } from "../wasm/tali";
import { BLOCK_SIZE, type Screen } from "./screen";

export type { Defined, TextFile } from "../wasm/tali";

export const {
  check_file_size: checkFileSize,
  decode_source: decodeSource,
  definitions,
  fit_name: fitName,
  flag_choices: flagChoices,
  heading,
  include_line: includeLine,
  is_block_file: isBlockFile,
  long_link: longLink,
  name_problem: nameProblem,
  needs,
  scan,
  screen_from_text: screenFromText,
  screen_text: screenText,
  split_source: splitSource,
  stack_comment_in: stackCommentIn,
  tidy,
  tidy_after: tidyAfter,
} = wasm;

/** How a link asks for the page to be shown. */
export type Mode = Partial<Record<Flag, boolean>>;

export interface Link {
  screens: Screen[];
  files?: TextFile[];
  /** The files that are not UTF-8 text. */
  data?: DataFile[];
  run?: string;
  mode: Mode;
  /** Named texts, such as `open`, the file to show first. */
  fields?: Record<string, string>;
}

const RECORD = 2 + BLOCK_SIZE;
const BYTES_PER_STEP = 32_768;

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

export const loadLine = (screens: Screen[]): string => wasm.load_line(pack(screens));

export function decodeLink(fragment: string): Link | undefined {
  const link = wasm.decode_link(fragment);
  if (!link) return undefined;
  const mode = Object.fromEntries(link.flags.map((flag) => [flag, true]));
  const { files, data, run } = link;
  return { screens: unpack(link.screens), files, data, run, mode, fields: Object.fromEntries(link.fields) };
}

export const screenTitle = (block: Uint8Array): string => wasm.screen_title(block) ?? "(binary)";

const byTurns = (files: TextFile[]): string[] => files.flatMap(({ name, text }) => [name, text]);

/** Without `first`, screens go where the text's headings say, or else from block 1 on. */
export const layOut = (text: string, first?: number): Screen[] => unpack(wasm.lay_out(text, first));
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

/** It works once `loadLinkWriter` has resolved. */
export function encodeLink({ screens, files = [], data = [], run, mode, fields = {} }: Link): string {
  const flags = Object.entries(mode).flatMap(([flag, isSet]) => (isSet ? [flag] : []));
  return wasm.encode_link(pack(screens), byTurns(files), data, run, flags, Object.entries(fields).flat());
}

/** The words of one line, without its names, strings and comments. */
export function wordsIn(line: string): string[] {
  const [pieces, bytes] = [scan(line, false), new TextEncoder().encode(line)];
  const words: string[] = [];
  for (let at = 0; at < pieces.length; at += 5)
    if (pieces[at] === 0) words.push(new TextDecoder().decode(bytes.subarray(pieces[at + 2], pieces[at + 4])));
  return words;
}
