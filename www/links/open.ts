// Opens a link: a fresh Forth on a scratch drive, which knows nothing of the visitor's own.
import type { Link } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { HOME, newName, TABLES, type Tables } from "../storage/database";
import { DriveStore, newestFirst } from "../storage/drive-store";
import type { Store } from "../storage/store";
import { attempt } from "../ui/notices";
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
async function driveStoreOf(link: Link, store: Store): Promise<DriveStore> {
  const known = newestFirst(await store.read("links", HOME));
  // Two tabs that open a link at once should agree on its name.
  const name = digest(link);
  const unusedName = known.some(([taken]) => taken === name) ? newName() : name;
  const drive = String(known.find(([, record]) => isRecordOf(link, record))?.[0] ?? unusedName);
  return new DriveStore(store, drive, () => {
    store.write("links", HOME, drive, { savedAt: Date.now(), run: link.run ?? "", screens: link.screens });
    const others = known.filter(([other]) => other !== drive);
    for (const [old] of others.slice(MOST_SCRATCH_DRIVES - 1)) void forget(store, String(old));
  });
}

/** Rejects, having changed nothing, if the link is damaged. */
export async function openLink(playground: Playground, fragment: string, goHome: () => Promise<void>): Promise<void> {
  const { workspace } = playground;
  const link = (await loadFormats()).decodeLink(fragment);
  playground.showAs(link?.mode ?? {});
  if (!link || (link.screens.length === 0 && !link.run && !link.mode.embed)) return workspace.openHome();

  const editor = playground.panel("editor");
  const driveStore = link.mode.embed
    ? new DriveStore(workspace.store, undefined)
    : await driveStoreOf(link, workspace.store);
  await workspace.open(driveStore, link.screens);
  workspace.linkRun = link.run;
  if (!link.mode.embed) showScratchBar(playground, goHome);
  // The editor comes first, so that it can mark an error in the line's LOAD.
  const place = link.run && !workspace.wasRestored ? playground.forth.keep_place() : undefined;
  workspace.ignoreInputSoFar();
  if (link.screens.length > 0) await attempt(() => editor?.open());
  if (place !== undefined) playground.forth.type_in_place(place, `${link.run}\n`);
}
