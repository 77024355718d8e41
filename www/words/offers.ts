// Notices about words that are on another ROM, or in another visit.
import { restoreWithUndo } from "../shell/forth-undo";
import { complete } from "../shell/job";
import type { Playground, PlaygroundEvents } from "../shell/playground";
import { linesMissing, readSavedForth, type SavedForth, type Visits } from "../storage/visits";
import { attempt } from "../ui/notices";
import { moveOn, rebuildFromSource } from "./moving-on";

const LONGEST_SAMPLE = 40;

const WHY_NOT_RESTORED = {
  "other-rom": "were made by a Forth ROM that this playground does not have",
  newer: "were saved by a newer release",
  damaged: "were damaged in storage",
  unfetched: "need a part of the playground, which could not be fetched",
};

export function offerToMoveOn(playground: Playground, need?: PlaygroundEvents["needsNewRom"]): void {
  if (!playground.forth.is_older()) return;
  const text = need
    ? `${need.what} needs the new Forth.`
    : "There is a new Forth. Your words are on the older one that made them, and work as before.";
  const run = async (): Promise<unknown> => (await moveOn(playground)) && need?.retry?.();
  playground.notify({
    id: "move-on",
    text: `${text} Moving on rebuilds your words there, with their values.`,
    actions: [{ label: "Move on", run }],
  });
}

export async function offerNewWord(playground: Playground, name: string): Promise<void> {
  const { entriesFor } = await import("../advice/glossary");
  if (entriesFor(name).length > 0) offerToMoveOn(playground, { what: `Using ${name} as Help describes it` });
}

/** The project came from a zip that had only the text of its words. Text that does not all compile is kept as a file. */
async function compileText(playground: Playground, saved: SavedForth): Promise<void> {
  const { workspace } = playground;
  const { project } = workspace;
  const [tools, files] = await Promise.all([playground.loadTools(), project.files()]);
  const rebuilt =
    project === workspace.project ? await complete(tools.rebuild_from_text(saved.words, files)) : undefined;
  if (rebuilt) await workspace.restore({ ...saved, machine: rebuilt.machine, isFresh: false });
  if (rebuilt?.losses.length === 0) return;
  const name = files.names().find((it) => files.read(it) === saved.words) ?? files.freeName("my-words.fs");
  files.write(name, saved.words);
  const [loss] = rebuilt?.losses ?? [];
  const why = loss ? ` The line  ${loss.name}  failed: ${loss.reason}` : "";
  playground.notify({
    kind: "warning",
    text: `Not all of the console's words could be compiled.${why} Their text is now the file ${name}. If they need the program, press Run, and then type  include ${name}`,
  });
}

export function explainUnrestored(
  playground: Playground,
  { saved, why }: { saved: SavedForth; why: keyof typeof WHY_NOT_RESTORED | "text" },
): void {
  if (why === "text") {
    void attempt(() => compileText(playground, saved));
    return;
  }
  const again = { label: "Try again", run: () => playground.workspace.restore(saved) };
  const rebuild = { label: "Rebuild them from their source", run: () => rebuildFromSource(playground, saved) };
  playground.notify({
    id: "unrestored",
    kind: "warning",
    text: `Your definitions ${WHY_NOT_RESTORED[why]}, so they were not restored. They stay under Menu, Recover, and your blocks and files are as they were.`,
    actions: why === "unfetched" ? [again] : saved.words ? [rebuild] : [],
  });
}

export function offerOtherWords(playground: Playground, visit: Visits[0]): void {
  const { forth, workspace } = playground;
  const { driveStore } = workspace.drive;
  const [line = ""] = linesMissing(visit[1].words, forth.my_words());
  const sample = line.length > LONGEST_SAMPLE ? `${line.slice(0, LONGEST_SAMPLE)}…` : line;
  const open = async (): Promise<void> => {
    await restoreWithUndo(playground, await readSavedForth(driveStore, visit), "This is the other Forth.");
    playground.terminal.focus();
  };
  playground.notify({
    text: `You also defined words in another tab or visit${sample && `, such as  ${sample}`}`,
    actions: [{ label: "Open them", run: open }],
  });
}
