// The list of projects: their names, and which of them are deleted.
import { HOME, newName, type Tables } from "./database";
import { HOME_RECORD } from "./last-project";
import type { Store } from "./store";
import type { Workspace } from "./workspace";

export type ProjectRecord = Tables["projects"];

export interface ListedProject {
  /** The name of its drive, which never changes. */
  id: string;
  record: ProjectRecord;
}

export const LONGEST_NAME = 60;
export const UNTITLED = "Untitled";

export const newProjectId = (): string => `project-${newName()}`;

/** Every record, those of deleted projects too. Home comes first, and then the others by name. */
export async function readProjects(store: Store): Promise<ListedProject[]> {
  const records = await store.read("projects", HOME);
  const others = [...records].flatMap(([id, record]) => (id === HOME ? [] : { id: String(id), record }));
  others.sort((a, b) => a.record.name.localeCompare(b.record.name, "en", { numeric: true }));
  return [{ id: HOME, record: records.get(HOME) ?? HOME_RECORD }, ...others];
}

export async function liveProjects(store: Store): Promise<ListedProject[]> {
  return (await readProjects(store)).filter(({ record }) => !record.deletedAt);
}

export const namesOf = (projects: ListedProject[]): string[] => projects.map(({ record }) => record.name);

/** The text as one line, without the characters that turn the writing's direction. */
export const tidyName = (text: string): string => text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, " ").trim();

export const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** `wanted`, or else the like of it with a number, such as "Snake 2". */
export function freeProjectName(wanted: string, taken: string[]): string {
  const cut = (text: string, length: number): string => [...text].slice(0, length).join("").trim();
  const used = new Set(taken.map((name) => name.toLowerCase()));
  const stem = cut(tidyName(wanted), LONGEST_NAME) || UNTITLED;
  let name = stem;
  for (let number = 2; used.has(name.toLowerCase()); number++)
    name = `${cut(stem, LONGEST_NAME - ` ${number}`.length)} ${number}`;
  return name;
}

export function writeRecord(workspace: Workspace, id: string, record: ProjectRecord): void {
  workspace.store.write("projects", HOME, id, record);
  if (workspace.project.id === id) workspace.takeRecord(record);
}

/** Changes some fields of the record as it is now. Fields that only a later release knows stay as they are. */
export async function changeRecord(workspace: Workspace, id: string, fields: Partial<ProjectRecord>): Promise<void> {
  const record = (await readProjects(workspace.store)).find((project) => project.id === id)?.record;
  if (record) writeRecord(workspace, id, { ...record, ...fields });
}

/** Lists a deleted project again, under a free name. Resolves to that name. */
export async function undelete(workspace: Workspace, id: string): Promise<string> {
  const all = await readProjects(workspace.store);
  const record = all.find((project) => project.id === id)?.record;
  if (!record || record.isErased) throw new Error("That project has been erased for good.");
  const others = all.filter((project) => project.id !== id && !project.record.deletedAt);
  const name = freeProjectName(record.name, namesOf(others));
  writeRecord(workspace, id, { ...record, name, deletedAt: undefined });
  return name;
}

/** Frees a deleted project's storage. A bare record stays, so that nothing takes the drive for a new one. */
export async function eraseProject(workspace: Workspace, id: string): Promise<void> {
  const record = (await workspace.store.read("projects", HOME, id)).get(id);
  if (!record?.deletedAt) throw new Error("That project has been put back in another tab, so it was not erased.");
  await workspace.store.erase(id);
  writeRecord(workspace, id, { name: "", createdAt: 0, deletedAt: record.deletedAt, isErased: true });
}
