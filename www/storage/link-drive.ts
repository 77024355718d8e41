// Finds the drive on which a link's changes are stored.
import type { Link } from "../formats/formats";
import { same } from "../formats/screen";
import { HOME, type Name, newName, type Tables } from "./database";
import { DriveStore, newestFirst } from "./drive-store";
import type { Store } from "./store";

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

/** The links that have been worked on and not kept, the latest first. */
export async function linksWorkedOn(store: Store): Promise<[Name, Tables["links"]][]> {
  const [links, projects] = await Promise.all([store.read("links", HOME), store.read("projects", HOME)]);
  return newestFirst(links).filter(([drive]) => !projects.has(drive));
}

/** Two tabs that open a link at once should agree on its drive's name. */
async function freeDriveName(store: Store, contents: Contents): Promise<string> {
  const stem = digest(contents);
  for (let number = 1; ; number++) {
    const name = number === 1 ? stem : `${stem}-${number}`;
    const records = await Promise.all([store.read("links", HOME, name), store.read("projects", HOME, name)]);
    // Until storage answers, any name that can be foreseen may be a kept project's.
    if (store.state === "slow") return `link-${newName()}`;
    if (records.every(({ size }) => size === 0)) return name;
  }
}

/** A link is known by all that it holds, so no link can be made to open another's drive, or a kept project's. */
export async function driveStoreOf(link: Link, store: Store): Promise<DriveStore> {
  const { run = "", screens, files, fields, data } = link;
  const contents = { run, screens, files, fields, data };
  const found = (await linksWorkedOn(store)).find(([, record]) => areSame(contents, record));
  const drive = String(found?.[0] ?? (await freeDriveName(store, contents)));
  const list = (): void => store.write("links", HOME, drive, { ...contents, savedAt: Date.now() });
  return new DriveStore(store, drive, { list, isListed: found !== undefined });
}

/**
 * Parts a kept project's drive from its link. An earlier release knows nothing of projects, and would give the drive
 * to the link again if it had no record in `links`. So it gets one that no link matches.
 */
export function releaseDrive(store: Store, drive: string): void {
  store.write("links", HOME, drive, { savedAt: Date.now(), run: `\\ Kept as a project (${newName()})`, screens: [] });
}
