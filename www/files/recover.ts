// The Recover dialog: what was replaced or deleted, Forth as other visits left it, and links worked on.
import "./recover.css";
import { loadLinkWriter } from "../formats/load";
import type { Screen } from "../formats/screen";
import { restoreWithUndo } from "../shell/forth-undo";
import type { Playground } from "../shell/playground";
import { COURSE } from "../storage/database";
import { newestFirst } from "../storage/drive-store";
import { linksWorkedOn } from "../storage/link-drive";
import { eraseProject, type ListedProject, readProjects, undelete } from "../storage/project-list";
import { readSavedForth, readVisits, type VisitRecord } from "../storage/visits";
import { ask } from "../ui/ask";
import { showDialog } from "../ui/dialog";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { showInEditor } from "./source-id";
import { nameBlocks, numbersOf, putOnDrive } from "./transfer";

interface Recoverable {
  savedAt: number;
  about?: string;
  /** A line by which the user may know this version. */
  sample: string;
  choose(): unknown;
  erase?(): unknown;
}

/** The newest definition, or else the last line typed. */
function sampleOf({ words, history, isFresh }: VisitRecord): string {
  const definition = words.split("\n").findLast((line) => /^\s*: /.test(line));
  return definition ?? (isFresh ? "(nothing typed)" : (new TextDecoder().decode(history).split("\n")[0] ?? ""));
}

const firstLine = (text: string): string => /\S.{0,200}/.exec(text)?.[0] ?? "";

/** Puts an old version beside the file that has its name now, so that the two can be compared. */
async function putBack(playground: Playground, wanted: string, bytes: Uint8Array): Promise<void> {
  const files = await playground.workspace.files();
  const name = files.freeName(wanted);
  files.writeBytes(name, bytes);
  await showInEditor(playground, name);
}

function deletedProject(playground: Playground, { id, record }: ListedProject): Recoverable {
  const { workspace } = playground;
  const choose = async (): Promise<void> =>
    playground.notify({ id: "project", text: `“${await undelete(workspace, id)}” is under Projects again.` });
  const erase = async (): Promise<void> => {
    const question = "This removes its files, screens and words from this browser, and cannot be undone.";
    if (!(await ask(`Erase ${record.name}?`, question, ["Erase for good"]))) return;
    await eraseProject(workspace, id);
    playground.notify({ id: "project", text: `Erased “${record.name}”.` });
  };
  return { savedAt: record.deletedAt ?? 0, sample: record.name, choose, erase };
}

export async function recover(playground: Playground): Promise<void> {
  const formats = await loadLinkWriter();
  const { driveStore } = playground.workspace.drive;
  const { store } = driveStore;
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
    choose: async () =>
      restoreWithUndo(playground, await readSavedForth(driveStore, [name, visit]), "That Forth is restored."),
  }));
  const oldFiles = new Map([...(await driveStore.read("oldFiles")), ...(await store.read("oldFiles", COURSE))]);
  const files = newestFirst(oldFiles).map(([, { savedAt, reason, name, text, bytes }]) => ({
    savedAt,
    about: `${reason}: ${name}`,
    sample: firstLine(text),
    choose: () => putBack(playground, name, bytes ?? new TextEncoder().encode(text)),
  }));
  const projects = (await readProjects(store))
    .filter(({ record }) => record.deletedAt && !record.isErased)
    .map((project) => deletedProject(playground, project))
    .sort((a, b) => b.savedAt - a.savedAt);
  const links = (await linksWorkedOn(store)).map(([, { savedAt, ...link }]) => ({
    savedAt,
    sample: firstLine(link.files?.[0]?.text ?? "") || titleOf(link.screens) || link.run,
    choose: () => location.assign(`#${formats.encodeLink({ ...link, mode: playground.mode })}`),
  }));

  const section = (title: string, verb: string, entries: Recoverable[]): HTMLElement[] => {
    const rows = entries.map(({ savedAt, about, sample, choose, erase }) => {
      const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
      const facts = el("span", { className: "muted" }, about ? `${time} · ${about}` : time);
      const closing = (run: () => unknown) => (): Promise<void> => {
        dialog.close();
        return attempt(run);
      };
      const buttons = [button(verb, closing(choose)), erase ? button("Erase…", closing(erase)) : ""];
      return el("li", {}, el("div", {}, el("code", {}, sample), facts), ...buttons);
    });
    return rows.length > 0 ? [el("h3", {}, title), el("ul", {}, ...rows)] : [];
  };
  const sections = [
    ...section("Files that were deleted or replaced", "Put back", files),
    ...section("Blocks that were set aside", "Put back", blocks),
    ...section("Your words, as each visit left them", "Restore", visits),
    ...section("Projects that were deleted", "Put back", projects),
    ...section("Links and examples that you worked on", "Open", links),
  ];
  const none = el(
    "p",
    {},
    "Nothing yet. Files, blocks and projects that get replaced or deleted, and definitions from before a Reset, are listed here.",
  );
  const dialog = showDialog("Recover", ...(sections.length > 0 ? sections : [none]));
  dialog.classList.add("recover");
}
