// What the editor shows and what was last run, for each drive. The editor need not be loaded yet.
import type { Link } from "../formats/formats";
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import type { DriveStore } from "../storage/drive-store";
import { Events } from "../ui/events";
import { leavesUserWaiting } from "../ui/waiting";
import type { Failure } from "../wasm/tali";

/** A file, by its name, or a screen, by its number. */
export type Source = string | number;

/** A word in a source as Forth reads it, which for a file is after tidying. The row counts from 0, and the rest in bytes. */
export interface Spot {
  source: Source;
  row: number;
  offset: number;
  length: number;
}

interface Desk {
  shown?: Source;
  lastRun?: Source;
  /** The link that the drive belongs to. */
  link?: Link;
  /** An error that came while the editor was not there to mark it. */
  failure?: Failure;
}

/** `turn`: the editor should show this source, with the cursor at the spot if there is one. */
export const deskEvents = new Events<{ turn: { source: Source; spot?: Spot; takesFocus: boolean }; run: undefined }>();

const desks = new WeakMap<DriveStore, Desk>();

function recalled(playground: Playground, name: "shown" | "lastRun"): Source | undefined {
  const [, kind, value] = /^(file|screen) (.+)/s.exec(recall(playground, name) ?? "") ?? [];
  return kind === "screen" ? Number(value) : value;
}

export function deskOf(playground: Playground): Desk {
  const { drive, isHome } = playground.workspace;
  const desk =
    desks.get(drive.driveStore) ??
    (isHome ? { shown: recalled(playground, "shown"), lastRun: recalled(playground, "lastRun") } : {});
  desks.set(drive.driveStore, desk);
  return desk;
}

/** For a link, before its drive goes into the machine. */
export function setDesk(driveStore: DriveStore, desk: Desk): void {
  desks.set(driveStore, desk);
}

/** On the visitor's own drive it outlasts a reload. */
export function noteOnDesk(playground: Playground, name: "shown" | "lastRun", source: Source): void {
  deskOf(playground)[name] = source;
  if (playground.workspace.isHome)
    remember(playground, name, `${typeof source === "number" ? "screen" : "file"} ${source}`);
}

export async function showInEditor(playground: Playground, source: Source, spot?: Spot): Promise<void> {
  noteOnDesk(playground, "shown", source);
  const takesFocus = await leavesUserWaiting(playground.panel("editor")?.open());
  deskEvents.emit("turn", { source, spot, takesFocus });
}

export const nameOf = (source: Source): string => (typeof source === "number" ? `screen ${source}` : source);

/** Whether it is a program, rather than a lesson or data. */
export const isForth = (source: Source): boolean =>
  typeof source === "number" || !/\.(md|markdown|csv|tsv|json|dat)$/i.test(source);

/** The name of the user's file that has this path in the machine. */
export const ownName = (path?: string): string | undefined => (path?.startsWith("./") ? path.slice(2) : undefined);
