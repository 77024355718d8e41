// The dialog that does what `tali cross` and `tali rom` do.
import "./board-rom.css";
import { prose } from "../../advice/prose";
import { copyReportButton, isCrash } from "../../shell/crash";
import type { Playground } from "../../shell/playground";
import { showDialog } from "../../ui/dialog";
import { button, el } from "../../ui/dom";
import { download } from "../../ui/download";
import { messageOf } from "../../ui/notices";
import type { Rom } from "../../wasm/tali";
import { sourcesOf } from "../program";
import { crossCompile, forthRom } from "./cross";
import { type RomProgram, romChoices, romProgram } from "./rom-program";

const BOARD_LIBRARY = "board.fs";
const FORTH = { label: "The interactive Forth", name: "forth", line: undefined };
const TYPING_PAUSE_MS = 400;

/** A file's name may hold anything, and this one goes into a command line. */
const stemOf = (name: string): string =>
  name
    .replace(/\.\w+$/, "")
    .match(/[a-z\d]+/gi)
    ?.join("-") ?? "program";

function describe(rom: Rom, file: string, board: string): Node[] {
  const map = rom.map.slice(rom.summary.length).trim();
  const quoted = /^[\w.-]+$/.test(board) ? board : `'${board.replaceAll("'", "'\\''")}'`;
  return [
    el("pre", {}, rom.summary.trimEnd()),
    ...rom.notes.map((note) => el("p", { className: "notice warning" }, note)),
    ...(rom.map ? [el("details", {}, el("summary", {}, "Where each word lies"), el("pre", { tabIndex: 0 }, map))] : []),
    el("p", {}, "Try it with ", el("code", {}, `tali run --board ${quoted} --rom ${file}`)),
  ];
}

function explain(error: unknown, tried?: RomProgram): Node[] {
  if (!isCrash(error)) {
    const { obstacle } = tried?.planned ?? {};
    const cause =
      obstacle && `Your console word ${obstacle.name} cannot be loaded before the program. ${obstacle.reason}`;
    return [messageOf(error), cause].flatMap((text) => (text ? el("p", {}, ...prose(text)) : []));
  }
  const problem = el("p", {}, "The cross compiler has crashed. Your work is unharmed.", el("samp", {}, error.message));
  return [problem, copyReportButton(error)];
}

export async function askForBoardRom(playground: Playground): Promise<void> {
  const [sources, tools] = await Promise.all([sourcesOf(playground), playground.loadTools()]);
  const choices = [...(playground.forth.is_foreign() ? [] : romChoices(playground, sources)), FORTH];
  const ownBoards = sources.files.names().filter((name) => /\.toml$/i.test(name));
  const builtIn = tools.built_in_boards().map(({ name, title }) => [name, `${name}: ${title}`] as const);
  const boards = [...builtIn, ...ownBoards.map((name) => [name, name] as const)];

  const program = el("select", {}, ...choices.map(({ label, name }) => el("option", { value: name }, label)));
  const board = el("select", {}, ...boards.map(([value, label]) => el("option", { value }, label)));
  const start = el("input", {
    placeholder: "the last that it runs or defines",
    autocomplete: "off",
    autocapitalize: "none",
    spellcheck: false,
  });
  const result = el("div", { role: "status" });
  const chosen = (): (typeof choices)[number] => choices[program.selectedIndex] ?? FORTH;
  let rom: Rom | undefined;
  const saver = (label: string, extension: string, part: "bytes" | "hex" | "map", className = ""): HTMLButtonElement =>
    button(label, () => rom && download(`${stemOf(chosen().name)}.${extension}`, rom[part]), className);
  const savers = [
    saver("Map", "map", "map"),
    saver("Intel HEX", "hex", "hex"),
    saver("Download", "bin", "bytes", "primary"),
  ];
  const show = (made: Rom | undefined, ...content: Node[]): void => {
    rom = made;
    result.replaceChildren(...content);
    for (const each of savers) each.disabled = !made || (each === savers[0] && !made.map);
  };

  let work = new AbortController();
  let tried: RomProgram | undefined;
  const projectsBoard = boards.find(([name]) => name === playground.workspace.project.board)?.[0];
  let hasChosenBoard = projectsBoard !== undefined;
  board.value = projectsBoard ?? "simulator";
  const compile = async (delayMs = 0): Promise<void> => {
    work.abort();
    work = new AbortController();
    const { signal } = work;
    show(undefined, el("p", { className: "muted" }, "Compiling…"));
    await new Promise((resolve) => setTimeout(resolve, delayMs));
    if (signal.aborted) return;
    try {
      const { name, line } = chosen();
      start.disabled = line === undefined;
      if (line === undefined) {
        if (!hasChosenBoard) board.value = "eater";
        const made = await forthRom(board.value, sources.files.readBytes(board.value));
        if (!signal.aborted) show(made, ...describe(made, `${name}.bin`, board.value));
        return;
      }
      const found = tried ?? (await romProgram(playground, sources, line, signal));
      if (signal.aborted) return;
      tried = found;
      const { libraries } = tried.planned.report;
      if (!hasChosenBoard) board.value = libraries.includes(BOARD_LIBRARY) ? "breadboard" : "simulator";
      const job = { program: tried.contents, board: board.value, start: start.value.trim() || undefined };
      const made = await crossCompile(job, libraries, signal);
      if (!signal.aborted) show(made, ...describe(made, `${stemOf(name)}.bin`, job.board));
    } catch (error) {
      if (!signal.aborted)
        show(undefined, el("div", { className: "notice error", role: "alert" }, ...explain(error, tried)));
    }
  };
  program.onchange = (): void => {
    tried = undefined;
    void compile();
  };
  board.onchange = (): void => {
    hasChosenBoard = true;
    void compile();
  };
  start.oninput = (): unknown => compile(TYPING_PAUSE_MS);

  const dialog = showDialog(
    "Export a ROM for a board",
    el(
      "p",
      {},
      "A program's ROM holds only what it uses, and starts it at reset. Or choose the whole interactive Forth.",
    ),
    el(
      "div",
      { className: "fields" },
      el("label", {}, "Program", program),
      el("label", {}, "Board", board),
      el("label", {}, "Word to start", start),
    ),
    result,
    el("div", { className: "buttons" }, ...savers),
  );
  dialog.classList.add("board-rom");
  dialog.addEventListener("close", () => work.abort());
  program.focus();
  void compile();
}
