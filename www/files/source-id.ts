// How the page names a file or a screen, and asks the editor to show one. The editor need not be loaded yet.
import type { Playground } from "../shell/playground";
import { Events } from "../ui/events";
import { leavesUserWaiting } from "../ui/waiting";

/** A file, by its name, or a screen, by its number. */
export type SourceId = string | number;

/** A word in a source as Forth reads it, which for a file is after tidying. The row counts from 0, and the rest in bytes. */
export interface Spot {
  source: SourceId;
  row: number;
  offset: number;
  length: number;
}

export const editorEvents = new Events<{
  /** The editor should show this source, with the cursor at the spot if there is one. */
  turn: { source: SourceId; spot?: Spot; takesFocus: boolean };
}>();

export async function showInEditor(playground: Playground, source: SourceId, spot?: Spot): Promise<void> {
  playground.workspace.project.shown = source;
  const takesFocus = await leavesUserWaiting(playground.panel("editor")?.open());
  editorEvents.emit("turn", { source, spot, takesFocus });
}

export const nameOf = (source: SourceId): string => (typeof source === "number" ? `screen ${source}` : source);

/** Whether a source is a program, rather than a lesson or data. */
export const isForth = (source: SourceId): boolean =>
  typeof source === "number" || !/\.(md|markdown|csv|tsv|json|dat|toml|bin|rom|hex|labels|lbl|dbg)$/i.test(source);

/** The name of the user's file that has this path in the machine. */
export const ownName = (path?: string): string | undefined => (path?.startsWith("./") ? path.slice(2) : undefined);
