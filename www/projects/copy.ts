// Copies a file, or some screens, from the open project to another. It asks before it replaces anything.
import "./projects.css";
import { choosePlaceIfTaken } from "../files/place";
import type { SourceId } from "../files/source-id";
import { checkAllFit, nameBlocks, numbersOf } from "../files/transfer";
import { BLANK, LAST_BLOCK, type Screen, same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { newName } from "../storage/database";
import { DriveStore } from "../storage/drive-store";
import { Files } from "../storage/files";
import { type ListedProject, liveProjects } from "../storage/project-list";
import { ask } from "../ui/ask";
import { showDialog } from "../ui/dialog";
import { button, el } from "../ui/dom";
import { openProject } from "./actions";
import { storedBlocks } from "./contents";

/** What has been copied, such as "lib.fs", and whether it took the place of something. */
interface Copied {
  what: string;
  hasReplaced: boolean;
  undo(): unknown;
}

const REASON = "Replaced by a copy from another project";

/** Resolves to nothing if the user declines. `fields` are further questions of the same form. */
function chooseProject(title: string, others: ListedProject[], fields: Node[]): Promise<ListedProject | undefined> {
  const choice = el("select", {}, ...others.map(({ record }) => el("option", {}, record.name)));
  return new Promise((resolve) => {
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      resolve(others[choice.selectedIndex]);
      dialog.close();
    };
    const cancel = button("Cancel", () => dialog.close());
    const buttons = el("div", { className: "buttons" }, cancel, el("button", { className: "primary" }, "Copy"));
    const label = el("label", {}, "To the project", choice);
    const dialog = showDialog(title, el("form", { className: "project-form", onsubmit }, ...fields, label, buttons));
    dialog.addEventListener("close", () => resolve(undefined));
    choice.focus();
  });
}

async function copyFile(bytes: Uint8Array, name: string, to: DriveStore, project: string): Promise<Copied | undefined> {
  const files = await new Files(to, []).load();
  const old = files.readBytes(name);
  const isTaken = old !== undefined && old.length > 0 && !same(old, bytes);
  const free = files.freeName(name);
  const question = `“${project}” already has a different ${files.find(name)}. Replace it, or keep both and call the copy ${free}?`;
  const answer = isTaken ? await ask(`Copy ${name}`, question, ["Keep both", "Replace"]) : "Copy";
  if (!answer) return undefined;
  const undo = files.replace(answer === "Keep both" ? free : name, bytes, REASON);
  return { what: answer === "Keep both" ? `${name}, as ${free},` : name, hasReplaced: answer === "Replace", undo };
}

/** Writes to a drive that is not in the machine, having set aside what was there. Resolves to what was there. */
async function replaceStored(to: DriveStore, screens: Screen[], reason: string): Promise<Screen[]> {
  const blocks = await storedBlocks(to);
  const before = screens.map(({ number }) => ({ number, bytes: blocks.get(number) ?? BLANK }));
  const lost = before.filter(({ bytes }, index) => !same(bytes, BLANK) && !same(bytes, screens[index]?.bytes ?? BLANK));
  if (lost.length > 0) to.write("aside", newName(), { savedAt: Date.now(), reason, screens: lost });
  const numbers = new Set(numbersOf(screens));
  // An unflushed buffer would hide the copy, and its text has just been set aside.
  for (const [visit, { number, bytes }] of await to.read("buffers")) {
    if (numbers.has(number) && same(bytes, blocks.get(number) ?? BLANK)) to.write("buffers", visit, undefined);
  }
  for (const { number, bytes } of screens) to.write("blocks", number, same(bytes, BLANK) ? undefined : bytes);
  return before;
}

async function copyScreens(screens: Screen[], to: DriveStore, project: string): Promise<Copied | undefined> {
  const [blocks, drafts] = await Promise.all([storedBlocks(to), to.read("drafts")]);
  const drive = {
    used: () => [...blocks.keys(), ...[...drafts.keys()].map(Number)],
    read: (number: number) => blocks.get(number) ?? BLANK,
  };
  const placed = await choosePlaceIfTaken(screens, drive, { title: `Copy to ${project}`, verb: "Copy" });
  if (!placed) return undefined;
  const before = await replaceStored(to, placed, REASON);
  const [own, there] = [nameBlocks(numbersOf(screens)), nameBlocks(numbersOf(placed))];
  return {
    what: own === there ? own : `${own}, as ${there},`,
    hasReplaced: placed.some(({ number, bytes }) => blocks.has(number) && !same(bytes, drive.read(number))),
    undo: () => replaceStored(to, before, "Replaced by Undo"),
  };
}

/** For a screen, `around` has the numbers of the screens that are suggested with it. */
export async function copyToProject(playground: Playground, source: SourceId, around: number[]): Promise<void> {
  const { store, project, drive } = playground.workspace;
  const others = (await liveProjects(store)).filter(({ id }) => id !== project.id);
  if (others.length === 0) throw new Error("There is no other project yet. Make one under Projects.");
  const numberField = (value: SourceId): HTMLInputElement =>
    el("input", { type: "number", required: true, min: "0", max: String(LAST_BLOCK), value: String(value) });
  const [first, last] = [numberField(around[0] ?? source), numberField(around.at(-1) ?? source)];
  const range = [el("label", {}, "First screen", first), el("label", {}, "Last screen", last)];
  const isFile = typeof source === "string";
  const target = await chooseProject(isFile ? `Copy ${source}` : "Copy screens", others, isFile ? [] : range);
  if (!target) return;

  const [to, name] = [new DriveStore(store, target.id), target.record.name];
  let copied: Copied | undefined;
  if (isFile) {
    copied = await copyFile((await project.files()).readBytes(source) ?? new Uint8Array(), source, to, name);
  } else {
    await drive.whole;
    const numbers = drive.used().filter((number) => number >= first.valueAsNumber && number <= last.valueAsNumber);
    if (numbers.length === 0) throw new Error(`There is nothing in screens ${first.value} to ${last.value}.`);
    checkAllFit(drive, numbers);
    copied = await copyScreens(drive.screens(numbers), to, name);
  }
  if (!copied) return;
  const old = copied.hasReplaced ? " What it replaced is under Menu, Recover, in that project." : "";
  const actions = [
    { label: "Open that project", run: () => openProject(playground, target.id) },
    { label: "Undo", run: copied.undo },
  ];
  playground.notify({ id: "project", text: `Copied ${copied.what} to “${name}”.${old}`, actions });
}
