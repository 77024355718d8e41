// All that a project holds, read from the page or from storage, and written to a new project. Duplicating,
// downloading and opening a zip go through this form. What is under Recover is not part of it.
import { BLANK, type Screen, same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { newName } from "../storage/database";
import type { Draft } from "../storage/drive";
import { DriveStore } from "../storage/drive-store";
import { Files } from "../storage/files";
import { type ListedProject, newProjectId, UNTITLED, writeRecord } from "../storage/project-list";
import { chooseVisit, NOTHING_KNOWN, readSavedForth, readVisits, type SavedForth, thisSite } from "../storage/visits";

export interface ProjectFile {
  name: string;
  bytes: Uint8Array;
}

/** With an empty machine, the words are compiled from their text when the project is opened. */
export type ProjectForth = Pick<SavedForth, "words" | "machine" | "transcript" | "isOlder">;

export interface ProjectContents {
  name: string;
  files: ProjectFile[];
  /** In order, as Forth would read them. */
  screens: Screen[];
  drafts: Map<number, Draft>;
  /** By name. They are copied without being looked at, so that a new fact needs no change here. */
  facts: Record<string, string | number | undefined>;
  forth?: ProjectForth;
}

const listFiles = (files: Files): ProjectFile[] =>
  files.names().map((name) => ({ name, bytes: files.readBytes(name) ?? new Uint8Array() }));

async function storedFacts(driveStore: DriveStore): Promise<ProjectContents["facts"]> {
  return Object.fromEntries([...(await driveStore.read("facts"))].map(([name, { value }]) => [name, value]));
}

/** The open project, kept or not. */
export async function readOpenProject({ workspace }: Playground): Promise<ProjectContents> {
  const { project, drive } = workspace;
  const forth = workspace.currentForth();
  const [files, stored] = await Promise.all([project.files(), storedFacts(project.driveStore), drive.whole]);
  const lesson = project.link?.fields?.lesson;
  const lessons = lesson ? [{ name: files.freeName("lesson.md"), bytes: new TextEncoder().encode(lesson) }] : [];
  return {
    name: project.record?.name ?? project.title ?? UNTITLED,
    files: [...listFiles(files), ...lessons],
    screens: drive.screens().filter(({ bytes }) => !same(bytes, BLANK)),
    drafts: new Map(drive.drafts),
    facts: { ...stored, ...project.facts },
    forth: forth?.isFresh && !forth.words ? undefined : forth,
  };
}

/** The blocks of a drive that is not in the machine, with any that Forth has updated and not flushed. */
export async function storedBlocks(driveStore: DriveStore): Promise<Map<number, Uint8Array>> {
  const [blocks, buffers] = await Promise.all([driveStore.read("blocks"), driveStore.read("buffers")]);
  for (const { number, bytes, base } of buffers.values()) {
    // A block that was written after the buffer was filled is the newer of the two.
    if (same(base, blocks.get(number) ?? BLANK)) blocks.set(number, bytes);
  }
  const used = [...blocks].filter(([, bytes]) => !same(bytes, BLANK));
  return new Map(used.map(([number, bytes]) => [Number(number), bytes] as const).sort(([a], [b]) => a - b));
}

export async function readProject(playground: Playground, { id, record }: ListedProject): Promise<ProjectContents> {
  if (id === playground.workspace.project.id) return readOpenProject(playground);
  const driveStore = new DriveStore(playground.workspace.store, id);
  const [files, blocks, drafts, facts, visits] = await Promise.all([
    new Files(driveStore, []).load(),
    storedBlocks(driveStore),
    driveStore.read("drafts"),
    storedFacts(driveStore),
    readVisits(driveStore),
  ]);
  const visit = chooseVisit(driveStore, visits);
  return {
    name: record.name,
    files: listFiles(files),
    screens: [...blocks].map(([number, bytes]) => ({ number, bytes })),
    drafts: new Map([...drafts].map(([number, draft]) => [Number(number), draft])),
    facts,
    forth: visit && (await readSavedForth(driveStore, visit)),
  };
}

function storeForth(driveStore: DriveStore, { words, machine, transcript, isOlder }: ProjectForth): void {
  const visit = newName();
  driveStore.write("states", visit, { machine, transcript });
  driveStore.write("forths", visit, {
    savedAt: Date.now(),
    order: 1,
    site: thisSite(),
    history: new Uint8Array(),
    isFresh: false,
    isOlder,
    isText: machine.length === 0,
    words,
    known: NOTHING_KNOWN,
  });
}

/** Makes a project, and returns its id. The caller has seen to it that the name is free. */
export function createProject({ workspace }: Playground, name: string, contents?: ProjectContents): string {
  const id = newProjectId();
  const driveStore = new DriveStore(workspace.store, id);
  if (contents) {
    new Files(driveStore, contents.files).storeOriginals();
    for (const { number, bytes } of contents.screens) driveStore.write("blocks", number, bytes);
    for (const [number, draft] of contents.drafts) driveStore.write("drafts", number, draft);
    for (const [fact, value] of Object.entries(contents.facts)) driveStore.write("facts", fact, { value });
    if (contents.forth) storeForth(driveStore, contents.forth);
  }
  // Changes are committed in order, so a project is listed only once it is whole.
  writeRecord(workspace, id, { name, createdAt: Date.now() });
  return id;
}
