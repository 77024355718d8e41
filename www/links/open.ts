// Opens a link: a fresh Forth on a scratch drive, which knows nothing of the visitor's own.
import type { Link } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { attempt } from "../shell/notices";
import type { Playground } from "../shell/playground";
import { HOME, newName, TABLES, type Tables } from "../storage/database";
import { same } from "../storage/screen";
import { newestFirst, Shelf } from "../storage/shelf";
import type { Store } from "../storage/store";
import { openHome, showAs } from "./links";
import { showScratchBar } from "./scratch-bar";

/** Changes to older links than these are forgotten. */
const MOST_SCRATCH_DRIVES = 100;

function isRecordOf({ screens, run = "" }: Link, record: Tables["links"]): boolean {
  const isSame = (index: number): boolean => {
    const [ours, theirs] = [screens[index], record.screens[index]];
    return ours !== undefined && ours.number === theirs?.number && same(ours.bytes, theirs.bytes);
  };
  return record.run === run && record.screens.length === screens.length && screens.every((_, index) => isSame(index));
}

/** FNV-1a. */
function digest({ screens, run = "" }: Link): string {
  const parts = [new TextEncoder().encode(run), ...screens.flatMap(({ number, bytes }) => [[number], bytes])];
  let hash = 0x811c9dc5;
  for (const part of parts) for (const value of part) hash = Math.imul(hash ^ value, 0x01000193);
  return `link-${(hash >>> 0).toString(36)}`;
}

async function forget(store: Store, drive: string): Promise<void> {
  for (const table of TABLES) {
    for (const name of (await store.read(table, drive)).keys()) store.write(table, drive, name, undefined);
  }
  store.write("links", HOME, drive, undefined);
}

/** A link is known by all that it holds, so no link can be made to open another's drive. */
async function shelfOf(link: Link, store: Store): Promise<Shelf> {
  const known = newestFirst(await store.read("links", HOME));
  // Two tabs that open a link at once should agree on its name.
  const name = digest(link);
  const unusedName = known.some(([taken]) => taken === name) ? newName() : name;
  const drive = String(known.find(([, record]) => isRecordOf(link, record))?.[0] ?? unusedName);
  return new Shelf(store, drive, () => {
    store.write("links", HOME, drive, { savedAt: Date.now(), run: link.run ?? "", screens: link.screens });
    const others = known.filter(([other]) => other !== drive);
    for (const [old] of others.slice(MOST_SCRATCH_DRIVES - 1)) void forget(store, String(old));
  });
}

/** Rejects, having changed nothing, if the link is damaged. */
export async function openLink(playground: Playground, fragment: string): Promise<void> {
  const { workspace } = playground;
  const link = (await loadFormats()).decodeLink(fragment);
  showAs(playground, link ?? {});
  if (!link || (link.screens.length === 0 && !link.run && !link.embed)) return openHome(playground);

  const editor = playground.panel("editor");
  const shelf = link.embed ? new Shelf(workspace.store, undefined) : await shelfOf(link, workspace.store);
  await workspace.open(shelf, link.screens);
  workspace.linkRun = link.run;
  if (!link.embed) showScratchBar(playground);
  // The editor comes first, so that it can mark an error in the line's LOAD.
  const place = link.run && !workspace.wasRestored ? playground.forth.keep_place() : undefined;
  workspace.ignoreInputSoFar();
  if (link.screens.length > 0) await attempt(() => editor?.open());
  if (place !== undefined) playground.forth.type_in_place(place, `${link.run}\n`);
}
