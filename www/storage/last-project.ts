// Which project the page returns to. It reads one record, so the prompt does not wait longer for many projects.
import { HOME, type Tables } from "./database";
import { DriveStore } from "./drive-store";
import { Project } from "./project";
import type { Store } from "./store";

const KEY = "tali-playground.project";

/** Home has no record until it is renamed or deleted, since earlier releases wrote none. */
export const HOME_RECORD: Tables["projects"] = { name: "Home", createdAt: 0 };

/** Stands in for a record that storage has not yet given. */
export const AWAITED_RECORD: Tables["projects"] = { name: "…", createdAt: 0 };

/** The tab's own last project, and then the last of any tab. */
const STORAGES = ["sessionStorage", "localStorage"] as const;

export function rememberProject(id: string): void {
  for (const storage of STORAGES) {
    try {
      window[storage].setItem(KEY, id);
    } catch {
      // The workspace remembers it while the page is open.
    }
  }
}

function recallProject(storage: (typeof STORAGES)[number]): string | undefined {
  try {
    return window[storage].getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The project `preferred`, or else the one that was last open, or else any that has not been deleted. */
export async function findProject(store: Store, preferred?: string): Promise<Project> {
  const projectOf = (id: string, record: Tables["projects"]): Project =>
    new Project(new DriveStore(store, id), { record });
  for (const id of new Set([preferred, ...STORAGES.map(recallProject), HOME])) {
    if (id === undefined) continue;
    const record = (await store.read("projects", HOME, id)).get(id) ?? (id === HOME ? HOME_RECORD : undefined);
    if (record && !record.deletedAt) return projectOf(id, record);
    // The record will come with the rest of the project. Until then, typing must not go to another.
    if (!record && store.state === "slow") return projectOf(id, AWAITED_RECORD);
  }
  const [id, record] = [...(await store.read("projects", HOME))].find(([, { deletedAt }]) => !deletedAt) ?? [];
  if (record) return projectOf(String(id), record);
  // Two tabs have each deleted one of the last two projects.
  store.write("projects", HOME, HOME, HOME_RECORD);
  return projectOf(HOME, HOME_RECORD);
}
