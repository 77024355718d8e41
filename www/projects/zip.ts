// Zip archives as lists of files. An archive is refused whole if any part of it is damaged, too large or unsafe.
import {
  BlobReader,
  configure,
  type Entry,
  ERR_UNSUPPORTED_COMPRESSION,
  type FileEntry,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  WARNING_TRAILING_CENTRAL_DIRECTORY_DATA,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { grouped } from "../ui/numbers";

// The browser's own compression streams do the work, so no worker or WebAssembly is fetched.
configure({ useWebWorkers: false });

/** By path, with `/` between folders. */
export type ZipFiles = Map<string, Uint8Array>;

const MIB = 1 << 20;
const MOST_ENTRIES = 20_000;
/** A block file is mostly blank, and is 64 MiB if its last block is used. Its blank blocks are not stored. */
const MOST_MIB = { zip: 128, file: 64, blockFiles: 256, otherFiles: 128 };

/** What macOS, Windows and Git put into a folder of their own accord. */
export const isClutter = (path: string): boolean =>
  /(^|\/)(__MACOSX\/|\.git\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i.test(path);

export const hasBlockEnding = (path: string): boolean => /\.(fb|blk|blocks)$/i.test(path);

/** An error whose message is already worded for the user. */
class Refusal extends Error {}

/** A hostile path may be thousands of characters long. */
const quoted = (path: string): string => `“${path.length > 100 ? `${path.slice(0, 100)}…` : path}”`;

/** Refuses files of these sizes, in bytes, if a zip of them could not be opened. */
export function checkSizes(sizes: [path: string, size: number][]): void {
  if (sizes.length > MOST_ENTRIES) throw new Refusal(`A zip can hold at most ${grouped(MOST_ENTRIES)} files.`);
  const totals = { blockFiles: 0, otherFiles: 0 };
  for (const [path, size] of sizes) {
    if (size > MOST_MIB.file * MIB)
      throw new Refusal(`${quoted(path)} is too large: no file in a zip can be over ${MOST_MIB.file} MiB unpacked.`);
    totals[hasBlockEnding(path) ? "blockFiles" : "otherFiles"] += size;
  }
  if (totals.blockFiles > MOST_MIB.blockFiles * MIB || totals.otherFiles > MOST_MIB.otherFiles * MIB) {
    const limits = `${MOST_MIB.blockFiles} MiB of block files and ${MOST_MIB.otherFiles} MiB of other files`;
    throw new Refusal(`This is too large: a zip can unpack to at most ${limits}.`);
  }
}

/** macOS writes accents apart from their letters, and some Windows tools write `\` between folders. */
function pathOf({ filename, rawFilename, filenameUTF8 }: Entry): string {
  let name = filename;
  try {
    // macOS and `zip` write UTF-8 without saying so.
    if (!filenameUTF8) name = new TextDecoder("utf-8", { fatal: true }).decode(rawFilename);
  } catch {
    // The name is in the DOS code page, which the library has decoded.
  }
  const parts = name.normalize().split(/[/\\]/);
  if (parts.includes("..") || /^([/\\]|[a-z]:)/i.test(name))
    throw new Refusal(`The path ${quoted(name)} leads outside the project.`);
  return parts.filter((part) => part !== "" && part !== ".").join("/");
}

/** Looks only at the zip's directory, so a bomb is refused before anything is unpacked. */
async function listFiles(zip: ZipReader<Blob>): Promise<Map<string, FileEntry>> {
  const files = new Map<string, FileEntry>();
  let count = 0;
  for await (const entry of zip.getEntriesGenerator({ filenameValidation: "tolerant" })) {
    // Folders and clutter may outnumber the files.
    if (++count > 4 * MOST_ENTRIES) throw new Refusal(`A zip can hold at most ${grouped(MOST_ENTRIES)} files.`);
    const path = pathOf(entry);
    if (entry.directory && entry.uncompressedSize > 0)
      throw new Refusal(`This zip is damaged: ${quoted(path)} is both a file and a folder.`);
    if (entry.directory || entry.filename.endsWith("\\") || path === "" || isClutter(path)) continue;
    if (entry.symlink) throw new Refusal(`${quoted(path)} is a symbolic link, which could lead outside the project.`);
    if (entry.encrypted) throw new Refusal("This zip has a password. Unpack it, and zip it again without one.");
    if (files.has(path)) throw new Refusal(`This zip is damaged: it holds ${quoted(path)} twice.`);
    files.set(path, entry);
  }
  if (zip.warnings?.some(({ reason }) => reason === WARNING_TRAILING_CENTRAL_DIRECTORY_DATA))
    throw new Refusal("This zip is damaged: it lists more files than it counts.");
  checkSizes([...files].map(([path, { uncompressedSize }]) => [path, uncompressedSize]));
  return files;
}

export async function readZip(blob: Blob): Promise<ZipFiles> {
  if (blob.size > MOST_MIB.zip * MIB) throw new Error(`This is too large: a zip can be at most ${MOST_MIB.zip} MiB.`);
  const files: ZipFiles = new Map();
  let damage = "its list of files is missing or cannot be read, as when a download is cut short";
  try {
    for (const [path, entry] of await listFiles(new ZipReader(new BlobReader(blob)))) {
      damage = `${quoted(path)} does not match its size or its checksum`;
      // The library stops as soon as a file outgrows the size that the directory gave.
      files.set(path, await entry.getData(new Uint8ArrayWriter(), { checkCrc32: true, checkLocalFilename: true }));
    }
  } catch (error) {
    if (error instanceof Refusal) throw error;
    if (error instanceof Error && error.message === ERR_UNSUPPORTED_COMPRESSION)
      throw new Error("This zip is compressed by an unusual method. Zip it again with the usual one, Deflate.");
    throw new Error(`This zip is damaged: ${damage}.`);
  }
  return files;
}

export async function writeZip(files: ZipFiles): Promise<Uint8Array> {
  // Without Zip64 and data descriptors, the oldest tools can read it too.
  const zip = new ZipWriter(new Uint8ArrayWriter(), { zip64: false, dataDescriptor: false });
  for (const [path, bytes] of files) await zip.add(path, new Uint8ArrayReader(bytes));
  return zip.close();
}
