// Run, for whatever asks for it: the editor, a link, or a notice.
import type { Playground } from "../shell/playground";
import { hurry } from "../storage/include";
import { attempt, dismiss } from "../ui/notices";
import { runProgram } from "../words/run";
import { type Program, type Sources, sourcesOf } from "./program";
import { editorEvents, nameOf, type SourceId } from "./source-id";
import { checkAllFit } from "./transfer";

const READS_INPUT = /(?:^|\s)(?:e?key\??|x?key|accept|joystick|paddle|fire\?)(?=\s|$)/i;
/** A program that has run flat out for this long is past its compiling. */
const BUSY_MS = 1500;
/** Run looks through this much of a program for the names that it defines and uses. */
const MOST_READ = 500_000;

/** Once a program waits for a key or a frame it gets the keyboard, unless its author is typing again. */
function giveKeyboard(playground: Playground): void {
  const start = performance.now();
  const typing = new AbortController();
  const check = (): void => {
    const activity = playground.forth.activity();
    if (activity === "file" || (activity === "running" && performance.now() - start < BUSY_MS)) return;
    if (["key", "running", "sleeping"].includes(activity)) playground.terminal.focus();
    end();
  };
  const stopWatching = playground.on("change", check);
  const stopWaiting = playground.on("prompt", () => end());
  const end = (): void => {
    stopWatching();
    stopWaiting();
    typing.abort();
  };
  addEventListener("input", end, { signal: typing.signal });
  check();
}

export async function run(playground: Playground, sources: Sources, program: Program): Promise<void> {
  checkAllFit(
    sources.drive,
    program.sources.filter((source) => typeof source === "number"),
  );
  const [main] = program.sources;
  if (main !== undefined) playground.workspace.project.lastRun = program.line;
  playground.workspace.project.unmarkedFailure = undefined;
  dismiss("problem");
  editorEvents.emit("run", undefined);
  const text = `${sources.textOf(program).slice(0, MOST_READ)}\n${program.line}`;
  // A link that was written by hand may have several lines to type.
  const [line = "", ...later] = program.line.split("\n");
  await runProgram(playground, line, text);
  if (later.length > 0) playground.forth.type_text(`${later.join("\n")}\n`);
  void hurry(playground.forth);
  if (READS_INPUT.test(text) && !playground.mode.embed) giveKeyboard(playground);
}

/** Runs the program that `source` is a part of. */
export async function runAround(playground: Playground, source: SourceId): Promise<void> {
  const sources = await sourcesOf(playground);
  if (typeof source === "number") {
    await sources.drive.whole;
    checkAllFit(sources.drive, [source]);
  }
  const program = sources.programAround(source);
  if (program.sources.length === 0) throw new Error(`There is nothing to run in ${nameOf(source)}.`);
  await run(playground, sources, program);
}

/** On a phone the display may be behind the editor's tab. It comes forward once the running program draws. */
export function showPicture(playground: Playground): void {
  const check = (): void => {
    const display = playground.panel("display");
    if (!playground.forth.wants_display()) return;
    end();
    if (display?.isOpen) void attempt(() => display.open());
  };
  const end = (): unknown => stops.map((stop) => stop());
  const stops = [playground.on("change", check), playground.on("prompt", end)];
  check();
}
