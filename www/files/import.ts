// Opens files from the disk: source text as a file of the editor, blocks or their listing as screens, and a zip as projects.
import type { TextFile } from "../formats/formats";
import { type Formats, loadFormats } from "../formats/load";
import type { Screen } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { dismiss, messageOf } from "../ui/notices";
import { describeRenames, fitNames } from "./fit-names";
import { choosePlaceIfTaken } from "./place";
import { isLabelFile, isRomImage } from "./rom-files";
import { putInFiles, putOnDrive } from "./transfer";

/** A file larger than this takes long enough to be worth a notice. */
const LARGE_BYTES = 500_000;
/** A listing is laid out about this much at a time, and the page is drawn in between. */
const LISTING_PART = /[\s\S]{30000}.*?\n(?=\\ --- Screen \d)|[\s\S]+/gs;

/** Shows how far the work has got, from 0 to 1. */
type Progress = (done: number) => Promise<unknown>;

const isZip = ({ name }: File): boolean => /\.zip$/i.test(name);

async function place(playground: Playground, screens: Screen[], name: string): Promise<void> {
  const { drive } = playground.workspace;
  await drive.whole;
  dismiss("opening");
  const placed = await choosePlaceIfTaken(screens, drive, { title: `Open ${name}`, verb: "Open" });
  if (placed && drive === playground.workspace.drive) await putOnDrive(playground, placed, name);
}

async function layOutListing(formats: Formats, listing: string, progress: Progress): Promise<Screen[]> {
  const parts = listing.match(LISTING_PART) ?? [];
  const screens: Screen[] = [];
  let linesBefore = 0;
  for (const [index, part] of parts.entries()) {
    // The empty lines keep a message's line number right.
    const layOut = (padding: number): Screen[] => formats.layOut("\n".repeat(padding) + part);
    try {
      screens.push(...layOut(0));
    } catch {
      layOut(linesBefore);
    }
    linesBefore += part.split("\n").length - 1;
    await progress((index + 1) / parts.length);
  }
  return screens;
}

/** Puts any screens that it holds on the drive, and resolves to its files. */
async function read(playground: Playground, formats: Formats, file: File, progress: Progress): Promise<TextFile[]> {
  formats.checkFileSize(file.name, file.size);
  await progress(0);
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (formats.isBlockFile(file.name, bytes)) {
    const screens = formats.decodeBlockFile(bytes);
    if (screens.length === 0) throw new Error("There is nothing in it.");
    await place(playground, screens, file.name);
    return [];
  }
  await progress(0.2);
  const text = formats.decodeSource(bytes);
  if (!text.trim()) throw new Error("There is nothing in it.");
  await progress(0.5);
  const { start, has_screens, files } = formats.splitSource(text);
  if (has_screens) {
    const screens = await layOutListing(formats, start, (done) => progress(0.5 + done / 2));
    if (screens.length > 0) await place(playground, screens, file.name);
  } else if (start.trim()) files.unshift({ name: file.name, text: start });
  await progress(0.9);
  return files;
}

export async function openFiles(playground: Playground, chosen: File[]): Promise<void> {
  // Safari unpacks the zips that it downloads.
  if (chosen.some(({ name }) => name === "tali-project.json")) return playground.emit("openProjects", chosen);
  if (chosen.some(isRomImage) || chosen.every(isLabelFile)) return playground.emit("openRom", chosen);
  const formats = await loadFormats();
  const { drive } = playground.workspace;
  const files: TextFile[] = [];
  for (const file of chosen.filter((file) => !isZip(file))) {
    const progress: Progress = async (done) => {
      if (file.size < LARGE_BYTES) return;
      playground.notify({ id: "opening", text: `Opening ${file.name}… ${Math.round(done * 100)}%` });
      await new Promise((resolve) => setTimeout(resolve, 10));
    };
    try {
      files.push(...(await read(playground, formats, file, progress)));
    } catch (error) {
      playground.notify({ kind: "error", text: `${file.name}: ${messageOf(error)}` });
    }
  }
  const given = files.map(({ name }) => name);
  const names = fitNames(given, formats);
  const all = files.map(({ name, text }, index) => ({ name: names[index] ?? name, text }));
  try {
    if (all.length > 0 && drive === playground.workspace.drive) await putInFiles(playground, all, "the disk");
  } finally {
    dismiss("opening");
  }
  // A name that only lost its spaces needs no notice.
  const numbered = all.flatMap(({ name }, index): [string, string][] => {
    const original = given[index] ?? name;
    return name === formats.fitName(original) ? [] : [[original, name]];
  });
  if (numbered.length > 0) playground.notify({ text: describeRenames(numbered) });
  // Last, since a zip opens another project.
  for (const zip of chosen.filter(isZip)) playground.emit("openProjects", [zip]);
}
