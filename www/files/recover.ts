// The Recover dialog: files and blocks that were replaced, Forth as other visits left it, and links worked on.
import "./recover.css";
import { loadFormats } from "../formats/load";
import type { Screen } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { HOME } from "../storage/database";
import { newestFirst } from "../storage/drive-store";
import { readSavedForth, readVisits, type VisitRecord } from "../storage/visits";
import { showDialog } from "../ui/dialog";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { showInEditor } from "./source-id";
import { nameBlocks, numbersOf, putOnDrive } from "./transfer";

interface Entry {
  savedAt: number;
  about?: string;
  /** A line by which the user may know it. */
  sample: string;
  choose(): unknown;
}

/** The newest definition, or else the last line typed. */
function sampleOf({ words, history, isFresh }: VisitRecord): string {
  const definition = words.split("\n").findLast((line) => /^\s*: /.test(line));
  return definition ?? (isFresh ? "(nothing typed)" : (new TextDecoder().decode(history).split("\n")[0] ?? ""));
}

const firstLine = (text: string): string => /\S.{0,200}/.exec(text)?.[0] ?? "";

/** Beside the file that has its name now, so that the two can be compared. */
async function putBack(playground: Playground, wanted: string, bytes: Uint8Array): Promise<void> {
  const files = await playground.workspace.files();
  const name = files.freeName(wanted);
  files.writeBytes(name, bytes);
  await showInEditor(playground, name);
}

export async function recover(playground: Playground): Promise<void> {
  const formats = await loadFormats();
  const { driveStore } = playground.workspace.drive;
  const titleOf = ([first]: Screen[]): string => (first ? formats.screenTitle(first.bytes) : "");

  const blocks = newestFirst(await driveStore.read("aside")).map(([, { savedAt, reason, screens }]) => ({
    savedAt,
    about: `${reason}: ${nameBlocks(numbersOf(screens))}`,
    sample: titleOf(screens),
    choose: () => putOnDrive(playground, screens, "the version set aside"),
  }));
  const visits = (await readVisits(driveStore)).map(([name, visit]) => ({
    savedAt: visit.savedAt,
    about: visit.isOlder ? "On the Forth of an earlier release" : undefined,
    sample: sampleOf(visit),
    choose: async () => playground.workspace.restore(await readSavedForth(driveStore, [name, visit])),
  }));
  const files = newestFirst(await driveStore.read("oldFiles")).map(([, { savedAt, reason, name, text, bytes }]) => ({
    savedAt,
    about: `${reason}: ${name}`,
    sample: firstLine(text),
    choose: () => putBack(playground, name, bytes ?? new TextEncoder().encode(text)),
  }));
  // Links are listed on the visitor's own drive, whichever drive is in the machine.
  const links = newestFirst(await driveStore.store.read("links", HOME)).map(([, { savedAt, ...link }]) => ({
    savedAt,
    sample: firstLine(link.files?.[0]?.text ?? "") || titleOf(link.screens) || link.run,
    choose: () => location.assign(`#${formats.encodeLink({ ...link, mode: playground.mode })}`),
  }));

  const section = (title: string, verb: string, entries: Entry[]): HTMLElement[] => {
    const rows = entries.map(({ savedAt, about, sample, choose }) => {
      const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      const facts = el("span", { className: "muted" }, about ? `${time} · ${about}` : time);
      const chosen = (): Promise<void> => {
        dialog.close();
        return attempt(choose);
      };
      return el("li", {}, el("div", {}, el("code", {}, sample), facts), button(verb, chosen));
    });
    return rows.length > 0 ? [el("h3", {}, title), el("ul", {}, ...rows)] : [];
  };
  const sections = [
    ...section("Files that were deleted or replaced", "Put back", files),
    ...section("Blocks that were set aside", "Put back", blocks),
    ...section("Your words, as each visit left them", "Restore", visits),
    ...section("Links and examples that you worked on", "Open", links),
  ];
  const none = el(
    "p",
    {},
    "Nothing yet. Files and blocks that get replaced, and definitions from before a Reset, are listed here.",
  );
  const dialog = showDialog("Recover", ...(sections.length > 0 ? sections : [none]));
  dialog.classList.add("recover");
}
