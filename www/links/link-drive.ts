// Finds the scratch drive on which a link's changes are kept.
import { same } from "../formats/screen";
import { HOME, newName, type Tables } from "../storage/database";
import { DriveStore } from "../storage/drive-store";
import type { LinkWithData } from "../storage/project";
import type { Store } from "../storage/store";

type Contents = Omit<Tables["links"], "savedAt">;

/** Empty for a link of the first release, whose drives keep their names. */
const textsOf = ({ files = [], fields = {}, data = [] }: Contents): string =>
  (files.length + Object.keys(fields).length > 0 ? JSON.stringify([files, fields]) : "") +
  data.map(({ name, bytes }) => JSON.stringify([name, bytes.join()])).join("");

function areSame(ours: Contents, theirs: Contents): boolean {
  const isSameScreen = ({ number, bytes }: Contents["screens"][0], index: number): boolean => {
    const other = theirs.screens[index];
    return number === other?.number && same(bytes, other.bytes);
  };
  return (
    ours.run === theirs.run &&
    ours.screens.length === theirs.screens.length &&
    ours.screens.every(isSameScreen) &&
    textsOf(ours) === textsOf(theirs)
  );
}

/** FNV-1a. */
function digest(contents: Contents): string {
  const texts = new TextEncoder().encode(contents.run + textsOf(contents));
  const parts = [texts, ...contents.screens.flatMap(({ number, bytes }) => [[number], bytes])];
  let hash = 0x811c9dc5;
  for (const part of parts) for (const value of part) hash = Math.imul(hash ^ value, 0x01000193);
  return `link-${(hash >>> 0).toString(36)}`;
}

/** A link is known by all that it holds, so no link can be made to open another's drive. */
export async function driveStoreOf(
  { run = "", screens, files, fields, data }: LinkWithData,
  store: Store,
): Promise<DriveStore> {
  const contents = { run, screens, files, fields, data };
  const known = await store.read("links", HOME);
  // Two tabs that open a link at once should agree on its name.
  const name = digest(contents);
  const found = [...known].find(([, record]) => areSame(contents, record));
  const drive = String(found?.[0] ?? (known.has(name) ? newName() : name));
  const list = (): void => store.write("links", HOME, drive, { ...contents, savedAt: Date.now() });
  return new DriveStore(store, drive, { list, isListed: found !== undefined });
}
