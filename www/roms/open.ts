// Asks which board an image is for, tries it there, and makes a project of it.
import "./roms.css";
import { isRomImage } from "../files/rom-files";
import { loadFormats } from "../formats/load";
import { goToProject } from "../links/links";
import { createProject, type ProjectFile } from "../projects/contents";
import type { Playground } from "../shell/playground";
import { SIMULATOR } from "../storage/project";
import { freeProjectName, liveProjects, namesOf } from "../storage/project-list";
import { showDialog } from "../ui/dialog";
import { el } from "../ui/dom";
import { messageOf } from "../ui/notices";
import { OpenedRom } from "../wasm/tali";
import { readLabels, useLabels } from "./labels";

const isBoardFile = ({ name }: File): boolean => /\.toml$/i.test(name);

/** Resolves to the id of the new project. Rejects, with nothing made, if the image cannot run on the board. */
async function makeProject(playground: Playground, image: File, board: string | File, labels?: File): Promise<string> {
  const [tools, { fitName }] = await Promise.all([playground.loadTools(), loadFormats()]);
  // One byte more than the limit, for the reader to refuse.
  const start = async (file: File): Promise<ArrayBuffer> =>
    file.slice(0, OpenedRom.most_file_bytes() + 1).arrayBuffer();
  const bytes = new Uint8Array(await start(image));
  const boardText = board instanceof File ? new TextDecoder().decode(await start(board)) : undefined;
  const labelText = labels && (await readLabels(labels));
  const boardName = board instanceof File ? fitName(board.name) : board;
  const facts = {
    rom: fitName(image.name),
    board: board === SIMULATOR ? undefined : boardName,
    labels: labels && fitName(labels.name),
  };
  try {
    new OpenedRom(tools, bytes, boardName, boardText, labelText).free();
  } catch (error) {
    throw new Error(`${image.name} cannot start. ${messageOf(error)}`);
  }
  const text = (name?: string, text?: string): ProjectFile[] =>
    name && text ? [{ name, bytes: new TextEncoder().encode(text) }] : [];
  const files = [{ name: facts.rom, bytes }, ...text(facts.labels, labelText), ...text(boardName, boardText)];
  const name = freeProjectName(
    image.name.replace(/\.\w+$/, ""),
    namesOf(await liveProjects(playground.workspace.store)),
  );
  return createProject(playground, name, { name, files, screens: [], drafts: new Map(), facts });
}

/** `chosen` has an image, and perhaps its labels and its board's file. Labels alone are for the ROM that is running. */
export async function openRomFiles(playground: Playground, chosen: File[]): Promise<void> {
  const [image, second] = chosen.filter(isRomImage);
  const [ownBoard, given] = [
    chosen.find(isBoardFile),
    chosen.filter((file) => !isRomImage(file) && !isBoardFile(file)),
  ];
  if (!image) return useLabels(playground, given[0]);
  if (second || given.length > 1)
    throw new Error("Open one ROM at a time, with at most its labels and its board's file.");
  if (playground.mode.embed) throw new Error("An embedded page stores nothing. Open the ROM in the playground itself.");

  const builtIn = (await playground.loadTools()).built_in_boards();
  const choices = builtIn.map(({ name, title }) => new Option(`${name}: ${title}`, name));
  const board = el("select", {}, ...choices, ...(ownBoard ? [new Option(ownBoard.name, "", true, true)] : []));
  const labels = el("input", { type: "file" });
  const transfer = new DataTransfer();
  for (const file of given) transfer.items.add(file);
  labels.files = transfer.files;
  const problem = el("p", { className: "problem", role: "alert" });
  const start = el("button", { className: "primary" }, "Start");
  const form = el(
    "form",
    { className: "open-rom" },
    el("p", {}, "It starts as a project of its own. The project that is open now stays as it is."),
    el("label", {}, "Board", board),
    el("label", {}, "Labels, if you have them (ca65, VICE or 64tass)", labels),
    problem,
    start,
  );
  const dialog = showDialog(`Open ${image.name}`, form);
  start.focus();
  form.onsubmit = async (event) => {
    event.preventDefault();
    start.disabled = true;
    try {
      const id = await makeProject(playground, image, board.value || (ownBoard ?? SIMULATOR), labels.files?.[0]);
      dialog.close();
      await goToProject(playground, id);
    } catch (error) {
      problem.textContent = messageOf(error);
    } finally {
      start.disabled = false;
    }
  };
}
