// Lays a project out as a folder of ordinary files, which `tali run` and gforth can use.
import type { Formats } from "../formats/load";
import { BLANK, same } from "../formats/screen";
import { freeFileName, textOf } from "../storage/files";
import type { ProjectContents } from "./contents";
import { encodeManifest, MANIFEST, type Manifest, toBase64, VERSION } from "./manifest";
import { isClutter, type ZipFiles } from "./zip";

export const BLOCKS = "blocks.fb";
export const WORDS = "my-words.fs";

/** A project's name as the name of a file or folder, on any system. */
export function diskName(name: string): string {
  const fitted =
    name
      .normalize()
      .replace(/[<>:"/\\|?*]/g, "-")
      .replace(/^[. ]+|[. ]+$/g, "") || "project";
  return /^(con|prn|aux|nul|com\d|lpt\d|__MACOSX)(\.|$)/i.test(fitted) ? `project-${fitted}` : fitted;
}

/** Whether the name can be a path as it is: one inside the folder, which opening the zip gives back unchanged. */
function isPlainPath(name: string, allNames: Set<string>): boolean {
  const parts = name.toLowerCase().split("/");
  const folders = parts.slice(0, -1).map((_, index) => parts.slice(0, index + 1).join("/"));
  return (
    !parts.some((part) => ["", ".", "..", MANIFEST].includes(part)) &&
    !folders.some((folder) => allNames.has(folder)) &&
    !/[\\:]/.test(name) &&
    !isClutter(name) &&
    name === name.normalize()
  );
}

export function pack({ name, files, screens, drafts, facts, forth }: ProjectContents, formats: Formats): ZipFiles {
  const names = new Set(files.map((file) => file.name.toLowerCase()));
  const taken = new Set([MANIFEST, ...names, ...[...names].map((it) => it.split("/")[0])]);
  // The user's own files keep their names, since other files load them by those.
  const claim = (wanted: string): string => {
    const path = freeFileName(wanted, (it) => taken.has(it.toLowerCase()) || isClutter(it));
    taken.add(path.toLowerCase());
    return path;
  };
  const folder: ZipFiles = new Map();
  const special: Manifest["files"] = [];
  for (const file of files) {
    const flat = file.name.normalize().replace(/[/\\:]|^\./g, "_");
    const path = isPlainPath(file.name, names) ? file.name : claim(flat);
    const isBinary = textOf(file.bytes) === undefined || undefined;
    folder.set(path, file.bytes);
    if (isBinary || path !== file.name) special.push({ path, name: file.name, isBinary });
  }
  const [blocks, words] = [claim(BLOCKS), claim(WORDS)];
  if (screens.length > 0) folder.set(blocks, formats.encodeBlockFile(screens));
  if (forth?.words) folder.set(words, new TextEncoder().encode(forth.words));
  const blockAt = (number: number): Uint8Array => screens.find((screen) => screen.number === number)?.bytes ?? BLANK;
  const manifest: Manifest = {
    version: VERSION,
    name,
    facts,
    blocks,
    words,
    files: special,
    drafts: [...drafts].map(([number, { text, base }]) => ({
      number,
      text,
      base: same(base, blockAt(number)) ? undefined : toBase64(base),
    })),
    forth: forth && {
      words: forth.words,
      isOlder: forth.isOlder,
      machine: toBase64(forth.machine),
      transcript: toBase64(forth.transcript),
    },
  };
  return folder.set(MANIFEST, encodeManifest(manifest));
}
