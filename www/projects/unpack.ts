// Finds the projects among a zip's files. Each folder with a manifest is one, and any other files make one more.
import { fitNames } from "../files/fit-names";
import type { Formats } from "../formats/load";
import { BLANK, BLOCK_SIZE, type Screen } from "../formats/screen";
import { MOST_CHARACTERS, textOf } from "../storage/files";
import { messageOf } from "../ui/notices";
import type { ProjectContents, ProjectFile, ProjectForth } from "./contents";
import { decodeManifest, fromBase64, MANIFEST, type Manifest, VERSION } from "./manifest";
import { BLOCKS, WORDS } from "./pack";
import { hasBlockEnding, type ZipFiles } from "./zip";

export interface Unpacked {
  contents: ProjectContents;
  /** The files whose names Forth could not read as one word, and what they are called now. */
  renamed: [from: string, to: string][];
}

const MOST_PROJECTS = 1000;
const MOST_FILES = 1000;
const SOURCE_ENDING = /\.(fs|fth|f|4th|forth|txt|md)$/i;
const NOTHING = new Uint8Array();

const folderOf = (path: string): string => path.slice(0, path.slice(0, -1).lastIndexOf("/") + 1);

/** The longest run of folders that every path begins with, as when the user has zipped a folder. */
function enclosingFolder(paths: string[]): string {
  let folder = folderOf(paths[0] ?? "");
  while (!paths.every((path) => path.startsWith(folder))) folder = folderOf(folder);
  return folder;
}

/** By folder, with paths from that folder on. */
function splitIntoFolders(files: ZipFiles): [string, ZipFiles][] {
  const folders = new Map<string, ZipFiles>();
  for (const path of files.keys()) if (path === folderOf(path) + MANIFEST) folders.set(folderOf(path), new Map());
  const loose: ZipFiles = new Map();
  for (const [path, bytes] of files) {
    let folder = folderOf(path);
    while (folder !== "" && !folders.has(folder)) folder = folderOf(folder);
    (folders.get(folder) ?? loose).set(path.slice(folder.length), bytes);
  }
  if (loose.size === 0) return [...folders];
  const folder = enclosingFolder([...loose.keys()]);
  return [...folders, [folder, new Map([...loose].map(([path, bytes]) => [path.slice(folder.length), bytes]))]];
}

/** A folder that the page did not write has its drive in blocks.fb, or else in its only block file. */
function manifestFor(folder: ZipFiles): Manifest {
  const bytes = folder.get(MANIFEST);
  if (bytes) return decodeManifest(bytes);
  const [only, ...others] = [...folder.keys()].filter(hasBlockEnding);
  return { version: VERSION, words: WORDS, blocks: others.length === 0 ? only : BLOCKS };
}

/** Source that an editor has saved in another encoding becomes UTF-8, as when it is opened alone. */
function asUtf8(path: string, bytes: Uint8Array, formats: Formats): Uint8Array {
  if (!SOURCE_ENDING.test(path) || textOf(bytes) !== undefined) return bytes;
  try {
    return new TextEncoder().encode(formats.decodeSource(bytes));
  } catch {
    return bytes;
  }
}

/** The saved machine is used only while my-words.fs is still the text that it was saved with. */
function forthOf({ forth }: Manifest, file: Uint8Array | undefined, formats: Formats): ProjectForth | undefined {
  const plain = (text: string): string => text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const words = file ? plain(textOf(file) ?? formats.decodeSource(file)) : "";
  if (forth && plain(forth.words).trimEnd() === words.trimEnd() && (forth.machine || words)) {
    const [machine, transcript] = [fromBase64(forth.machine), fromBase64(forth.transcript)];
    return { words: forth.words, machine, transcript, isOlder: forth.isOlder ?? false };
  }
  return words.trim() ? { words, machine: NOTHING, transcript: NOTHING, isOlder: false } : undefined;
}

function draftsOf({ drafts = [] }: Manifest, screens: Screen[]): ProjectContents["drafts"] {
  const blocks = new Map(screens.map(({ number, bytes }) => [number, bytes]));
  return new Map(
    drafts.map(({ number, text, base = "" }) => {
      const given = fromBase64(base);
      return [number, { text, base: given.length === BLOCK_SIZE ? given : (blocks.get(number) ?? BLANK) }];
    }),
  );
}

function unpackFolder(folder: ZipFiles, folderName: string, formats: Formats): Unpacked {
  const manifest = manifestFor(folder);
  const special = new Map(manifest.files?.map((file) => [file.path, file]));
  const given: ProjectFile[] = [];
  for (const [path, bytes] of folder) {
    if (path === MANIFEST || path === manifest.blocks) continue;
    // A character takes up to three bytes for each unit that the editor counts.
    if (bytes.length > 3 * MOST_CHARACTERS || (textOf(bytes) ?? bytes).length > MOST_CHARACTERS)
      throw new Error(`${path} is too large: a file can be at most 8 MiB.`);
    const { name = path, isBinary } = special.get(path) ?? {};
    if (path !== manifest.words) given.push({ name, bytes: isBinary ? bytes : asUtf8(path, bytes, formats) });
  }
  if (given.length > MOST_FILES) throw new Error("A project can have at most 1,000 files.");
  const names = fitNames(
    given.map(({ name }) => name),
    formats,
  );
  const screens = formats.decodeBlockFile(folder.get(manifest.blocks ?? "") ?? NOTHING);
  const contents = {
    name: manifest.name ?? folderName,
    files: given.map(({ name, bytes }, index) => ({ name: names[index] ?? name, bytes })),
    screens,
    drafts: draftsOf(manifest, screens),
    facts: manifest.facts ?? {},
    forth: forthOf(manifest, folder.get(manifest.words ?? ""), formats),
  };
  const pairs = given.map(({ name }, index): [string, string] => [name, names[index] ?? name]);
  return { contents, renamed: pairs.filter(([from, to]) => from !== to) };
}

/** `zipName` names a project that has neither a manifest nor a folder. */
export function unpack(files: ZipFiles, zipName: string, formats: Formats): Unpacked[] {
  const folders = splitIntoFolders(files);
  if (folders.length === 0) throw new Error("There is nothing in it.");
  if (folders.length > MOST_PROJECTS) throw new Error("A zip can hold at most 1,000 projects.");
  return folders.map(([path, folder]) => {
    try {
      return unpackFolder(folder, path.split("/").at(-2) ?? zipName, formats);
    } catch (error) {
      throw folders.length > 1 && path ? new Error(`${path.slice(0, -1)}: ${messageOf(error)}`) : error;
    }
  });
}
