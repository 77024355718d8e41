// The dialog that does what `tali cross` does.
import "./board-rom.css";
import { prose } from "../../advice/prose";
import { loadFormats } from "../../formats/load";
import { copyReportButton, isCrash } from "../../shell/crash";
import type { Playground } from "../../shell/playground";
import { showDialog } from "../../ui/dialog";
import { button, el } from "../../ui/dom";
import { download } from "../../ui/download";
import { messageOf } from "../../ui/notices";
import type { Rom } from "../../wasm/tali";
import { type Sources, sourcesOf } from "../program";
import { isForth } from "../source-id";
import { crossCompile } from "./cross";

const BOARDS = {
  simulator: "Simulator: py65mon, c65 or tali",
  serial: "Serial board: a 6551 at $7F00",
  breadboard: "Breadboard: a 6551 at $5000, a 6522 at $6000",
};
/** The library for the breadboard, or an address of its 6522. */
const USES_BREADBOARD = /(?:require|include)\s+board\b|\$600[\da-f]\b/i;
const TYPING_PAUSE_MS = 400;

interface Choice {
  label: string;
  name: string;
  text: string;
}

/** The program that Run would run comes first. */
function choicesOf(playground: Playground, sources: Sources): Choice[] {
  const { shown } = playground.workspace.project;
  const main = shown === undefined ? undefined : sources.namedBy(sources.lineToRun(shown)).loaded[0];
  const names = sources.files.names().filter(isForth);
  const choices = names.map((name) => ({ label: name, name, text: sources.text(name) ?? "" }));
  choices.sort((a, b) => Number(b.name === main) - Number(a.name === main));
  if (typeof main === "number") {
    const text = sources.screensAround(main).map((number) => sources.text(number));
    choices.unshift({ label: `The screens from ${main} on`, name: `screen-${main}.fs`, text: text.join("\n") });
  }
  choices.push({ label: "My console words", name: "my-words.fs", text: playground.forth.my_words() });
  return choices.filter(({ text }) => text.trim());
}

/** A file's name may hold anything, and this one goes into a command line. */
const stemOf = (name: string): string =>
  name
    .replace(/\.\w+$/, "")
    .match(/[a-z\d]+/gi)
    ?.join("-") ?? "program";

function describe(rom: Rom, file: string, board: string): Node[] {
  return [
    el("pre", {}, rom.summary.trimEnd()),
    ...rom.notes.map((note) => el("p", { className: "notice warning" }, note)),
    el(
      "details",
      {},
      el("summary", {}, "Where each word lies"),
      el("pre", { tabIndex: 0 }, rom.map.slice(rom.summary.length).trim()),
    ),
    el("p", {}, "Try it with ", el("code", {}, `tali run --board ${board} --rom ${file}`)),
  ];
}

function explain(error: unknown): Node[] {
  if (!isCrash(error)) return [el("p", {}, ...prose(messageOf(error)))];
  const problem = el("p", {}, "The cross compiler has crashed. Your work is unharmed.", el("samp", {}, error.message));
  return [problem, copyReportButton(error)];
}

export async function askForBoardRom(playground: Playground): Promise<void> {
  const [formats, sources] = await Promise.all([loadFormats(), sourcesOf(playground)]);
  const choices = choicesOf(playground, sources);
  if (choices.length === 0) throw new Error("There is no program yet. Write one in the editor, or define a word.");

  const program = el("select", {}, ...choices.map(({ label }) => el("option", {}, label)));
  const board = el("select", {}, ...Object.entries(BOARDS).map(([value, label]) => el("option", { value }, label)));
  const start = el("input", {
    placeholder: "the last that it runs or defines",
    autocomplete: "off",
    autocapitalize: "none",
    spellcheck: false,
  });
  const result = el("div", { role: "status" });
  const chosen = (): Choice => choices[program.selectedIndex] as Choice;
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
    for (const each of savers) each.disabled = !made;
  };

  let work = new AbortController();
  const compile = async (delayMs = 0): Promise<void> => {
    work.abort();
    work = new AbortController();
    const { signal } = work;
    show(undefined, el("p", { className: "muted" }, "Compiling…"));
    await new Promise((resolve) => setTimeout(resolve, delayMs));
    if (signal.aborted) return;
    try {
      const { name, text } = chosen();
      const source = { name, text: await formats.tidyInSteps(text), own: true };
      const task = { program: source, board: board.value, start: start.value.trim() || undefined };
      const made = await crossCompile(playground.workspace, task, signal);
      if (!signal.aborted) show(made, ...describe(made, `${stemOf(name)}.bin`, task.board));
    } catch (error) {
      if (!signal.aborted) show(undefined, el("div", { className: "notice error", role: "alert" }, ...explain(error)));
    }
  };
  const chooseProgram = (): void => {
    if (USES_BREADBOARD.test(chosen().text)) board.value = "breadboard";
    void compile();
  };
  program.onchange = chooseProgram;
  board.onchange = (): unknown => compile();
  start.oninput = (): unknown => compile(TYPING_PAUSE_MS);

  const dialog = showDialog(
    "Export a ROM for a board",
    el("p", {}, "The ROM holds only what the program uses, and starts it at reset. It is 32 KiB, for $8000."),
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
  chooseProgram();
}
