// What all the ways of moving screens and files onto and off the drive have in common.
import type { TextFile } from "../formats/formats";
import { BLANK, type Screen, same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import type { Drive } from "../storage/drive";
import { offerUntilChanged } from "./offers";
import { showInEditor } from "./source-id";

const MOST_RANGES_NAMED = 6;
const OLD_VERSION = " The old version is under Menu, Recover.";

/** Such as "block 3" or "blocks 1–4, 9". The numbers are in order. */
export function nameBlocks(numbers: number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  const named = ranges.slice(0, MOST_RANGES_NAMED).map(([from, to]) => (from === to ? from : `${from}–${to}`));
  const more = ranges.length > MOST_RANGES_NAMED ? " and more" : "";
  return `${numbers.length === 1 ? "block" : "blocks"} ${named.join(", ")}${more}`;
}

export const numbersOf = (screens: Screen[]): number[] => screens.map(({ number }) => number);

/** A block whose text does not fit still holds its last version that did, which would mislead. */
export function checkAllFit(drive: Drive, numbers: number[]): void {
  const drafts = numbers.filter((number) => drive.drafts.has(number));
  if (drafts.length > 0)
    throw new Error(`The editor's text for ${nameBlocks(drafts)} does not fit yet. Mend that first.`);
}

/** Writes the screens and shows the first, with the offer to undo it. */
export async function putOnDrive(playground: Playground, screens: Screen[], source: string): Promise<void> {
  const numbers = numbersOf(screens);
  const { drive } = playground.workspace;
  const replaces = screens.some(({ number, bytes }) => ![BLANK, bytes].some((it) => same(it, drive.read(number))));
  const run = drive.replace(screens, `Replaced by ${source}`);
  const text = `Wrote ${nameBlocks(numbers)} from ${source}.${replaces ? OLD_VERSION : ""}`;
  offerUntilChanged(playground, { id: "wrote", text, actions: [{ label: "Undo", run }] }, numbers);
  await showInEditor(playground, numbers.find((number) => number > 0) ?? 0);
}

/** Writes the files and shows the first. If that replaces any, it can be undone. */
export async function putInFiles(playground: Playground, given: TextFile[], source: string): Promise<void> {
  const files = await playground.workspace.files();
  const replaced = given.flatMap(({ name, text }) => (files.read(name) && files.read(name) !== text ? name : []));
  const undos = given.map(({ name, text }) => files.replace(name, text, `Replaced by a file from ${source}`));
  const stored = given.map(({ name }) => files.find(name) ?? name);
  if (replaced.length > 0) {
    const text = `Replaced your ${replaced.join(", ")} with the version from ${source}.${OLD_VERSION}`;
    const actions = [{ label: "Undo", run: () => undos.map((undo) => undo()) }];
    offerUntilChanged(playground, { id: "replaced", text, actions }, stored, files);
  }
  if (stored[0] !== undefined) await showInEditor(playground, stored[0]);
}
