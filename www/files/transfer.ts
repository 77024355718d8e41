// What all the ways of moving screens onto and off the drive have in common.
import { loadFormats } from "../formats/load";
import type { Screen } from "../formats/screen";
import type { Playground } from "../shell/playground";
import type { Drive } from "../storage/drive";

const MOST_RANGES_NAMED = 6;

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

/** Loads screens, whatever BASE is. */
export async function loadScreens(playground: Playground, screens: Screen[]): Promise<void> {
  const line = (await loadFormats()).loadLine(screens);
  playground.run(playground.forth.base() === 10 ? line : line.replace(/\d+/g, "#$&"));
}

/** Writes the screens and shows the first, with the offer to load them or to undo it. */
export async function putOnDrive(
  playground: Playground,
  screens: Screen[],
  source: string,
  alsoUndo?: () => void,
): Promise<void> {
  const { workspace } = playground;
  const putBack = workspace.drive.replace(screens, `Replaced by ${source}`);
  const undo = (): void => {
    putBack();
    alsoUndo?.();
  };
  const canLoad = (await loadFormats()).loadLine(screens) !== "";
  const load = { label: screens.length > 1 ? "Load them" : "Load it", run: () => loadScreens(playground, screens) };
  const actions = [...(canLoad ? [load] : []), { label: "Undo", run: undo }];
  playground.notify({ text: `Wrote ${nameBlocks(numbersOf(screens))} from ${source}.`, actions });
  workspace.showBlock(screens[0]?.number ?? 1);
  await playground.panel("editor")?.open();
}
