// tali-project.json: what a project's folder needs, beyond its ordinary files, to open again as it was.
// docs/reference/formats.md specifies it.
import { LAST_BLOCK } from "../formats/screen";

export const MANIFEST = "tali-project.json";
export const VERSION = 1;

export interface Manifest {
  version: number;
  name?: string;
  /** The paths of the block file and of the console's words. */
  blocks?: string;
  words?: string;
  /** The files that cannot be taken as they stand: `name` differs from the path, or the bytes are not text. */
  files?: { path: string; name?: string; isBinary?: boolean }[];
  /** Editor text that does not fit its screen. `base` is the block that it started from, if that has changed since. */
  drafts?: { number: number; text: string; base?: string }[];
  facts?: Record<string, string | number | undefined>;
  /** The machine, and the words that it was saved with. Bytes are in Base64, here and in `base`. */
  forth?: { words: string; machine: string; transcript: string; isOlder?: boolean };
}

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isFlag: Check = (value) => typeof value === "boolean";
const isBase64: Check = (value) =>
  typeof value === "string" && value.length % 4 === 0 && /^[\w+/]*={0,2}$/.test(value) && !value.includes("_");
const isBlockNumber: Check = (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= LAST_BLOCK;
const isObject: Check = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const has =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isObject(value) && Object.entries(fields).every(([field, check]) => check(Object(value)[field]));

const FIELDS: Record<keyof Manifest, Check> = {
  version: (value) => value === VERSION,
  name: optional(isText),
  blocks: optional(isText),
  words: optional(isText),
  files: optional(listOf(has({ path: isText, name: optional(isText), isBinary: optional(isFlag) }))),
  drafts: optional(listOf(has({ number: isBlockNumber, text: isText, base: optional(isBase64) }))),
  facts: optional(
    (value) => isObject(value) && Object.values(Object(value)).every((it) => isText(it) || Number.isSafeInteger(it)),
  ),
  forth: optional(has({ words: isText, machine: isBase64, transcript: isBase64, isOlder: optional(isFlag) })),
};

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

export const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (it) => it.charCodeAt(0));

export const encodeManifest = (manifest: Manifest): Uint8Array =>
  new TextEncoder().encode(`${JSON.stringify(manifest, undefined, 2)}\n`);

/** Fields that this release does not know are ignored. */
export function decodeManifest(bytes: Uint8Array): Manifest {
  const damaged = (why: string): Error =>
    new Error(`${MANIFEST} is damaged: ${why}. Without that file, the others can still be opened.`);
  let manifest: Record<string, unknown>;
  try {
    manifest = Object(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw damaged("it is not JSON");
  }
  if (typeof manifest.version === "number" && manifest.version > VERSION)
    throw new Error("A newer release made this zip. Reload the page to get that release.");
  const [wrong] = Object.entries(FIELDS).find(([field, check]) => !check(manifest[field])) ?? [];
  if (wrong) throw damaged(`its “${wrong}” has the wrong form`);
  return manifest as unknown as Manifest;
}
