// The stored visits of a drive: which one to go on from, and which may be dropped.
import type { Name, Tables } from "./database";
import type { DriveStore } from "./drive-store";

/** A visit of the first release has order 0, and its words are not known until it is opened. */
export type VisitRecord = Tables["forths"];
export type SavedForth = VisitRecord & Tables["states"];
export type Visits = [Name, VisitRecord][];

/** Older visits than these are dropped, unless they have source that no newer one has. */
const MOST_VISITS = 20;

export const NOTHING_KNOWN = { order: 0, savedAt: 0 };
export const thisSite = (): string => location.pathname.replace(/index\.html$/, "");
export const isOfFirstRelease = ({ order }: VisitRecord): boolean => order === 0;

/** The latest first. */
export async function readVisits(driveStore: DriveStore): Promise<Visits> {
  const [visits, earliest] = await Promise.all([driveStore.read("forths"), driveStore.read("visits")]);
  for (const [name, { isFresh = false, ...visit }] of earliest) {
    visits.set(name, { ...visit, isFresh, order: 0, site: "", isOlder: true, words: "", known: NOTHING_KNOWN });
  }
  return [...visits].sort(([, a], [, b]) => b.order - a.order || b.savedAt - a.savedAt);
}

export async function readSavedForth(driveStore: DriveStore, [name, visit]: Visits[0]): Promise<SavedForth> {
  const state = await driveStore.get(isOfFirstRelease(visit) ? "machines" : "states", name);
  // Without its machine, a visit still has its source.
  return { ...visit, machine: new Uint8Array(), transcript: new Uint8Array(), ...state };
}

/** The name of the last visit that this tab stored on the drive, after setting it if `name` is given. */
export function tabsOwnVisit({ drive }: DriveStore, name?: string): string | undefined {
  try {
    if (drive === undefined) return undefined;
    const firstReleaseKey = `tali-playground.visit.${drive}`;
    const key = `${firstReleaseKey} ${thisSite()}`;
    if (name) sessionStorage.setItem(key, name);
    return sessionStorage.getItem(key) ?? sessionStorage.getItem(firstReleaseKey) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * A tab goes on from its own last visit, and a new tab from the latest, except that a link starts afresh.
 * Another copy of the playground at this origin may be another release, so this one's visits come first.
 */
export function chooseVisit(driveStore: DriveStore, visits: Visits): Visits[0] | undefined {
  const own = tabsOwnVisit(driveStore);
  const latest = visits.find(([, { site }]) => site === thisSite()) ?? visits[0];
  return visits.find(([name]) => name === own) ?? (driveStore.isKept ? latest : undefined);
}

/** The lines of `words` that `others` lack. A line that has grown since is not missed. */
export function linesMissing(words: string, others: string): string[] {
  const [known, spaced] = [new Set(others.split("\n")), ` ${others.replaceAll("\n", " ")} `];
  return words.split("\n").filter((line) => line && !known.has(line) && !spaced.includes(` ${line} `));
}

export async function dropOldVisits(driveStore: DriveStore): Promise<void> {
  const visits = (await readVisits(driveStore)).filter(([, visit]) => !isOfFirstRelease(visit));
  const kept = visits.slice(0, MOST_VISITS).map(([, visit]) => visit);
  for (const [name, visit] of visits.slice(MOST_VISITS)) {
    // The last Forth on an older ROM may hold what moving on could not carry.
    const isCopied = (other: VisitRecord): boolean =>
      (other.isOlder || !visit.isOlder) && linesMissing(visit.words, other.words).length === 0;
    const isLastOfSite = !kept.some(({ site }) => site === visit.site);
    if (isLastOfSite || !kept.some(isCopied)) {
      kept.push(visit);
      continue;
    }
    driveStore.write("forths", name, undefined);
    driveStore.write("states", name, undefined);
  }
}
