// Run, for whatever asks for it: the editor, a link, or a notice.
import type { Playground } from "../shell/playground";
import { dismiss } from "../ui/notices";
import { runProgram } from "../words/run";
import { deskEvents, deskOf, nameOf, noteOnDesk, type Source } from "./desk";
import { type Program, type Sources, sourcesOf } from "./program";
import { checkAllFit } from "./transfer";

const READS_INPUT = /(?:^|\s)(?:e?key\??|x?key|accept|joystick|paddle|fire\?)(?=\s|$)/i;
/** A program that is over sooner than this leaves the keyboard where it is. */
const LASTING_MS = 200;
/** Run looks through this much of a program for the names that it defines and uses. */
const MOST_READ = 500_000;

/** A program that goes on and reads keys gets the keyboard, unless its author is typing again. */
function giveKeyboard(playground: Playground): void {
  const start = performance.now();
  const typing = new AbortController();
  const stopWatching = playground.on("change", () => {
    const activity = playground.forth.activity();
    if (activity === "file" || (activity !== "key" && performance.now() - start < LASTING_MS)) return;
    if (["key", "running", "sleeping"].includes(activity)) playground.terminal.focus();
    end();
  });
  const stopWaiting = playground.on("prompt", () => end());
  const end = (): void => {
    stopWatching();
    stopWaiting();
    typing.abort();
  };
  addEventListener("input", end, { signal: typing.signal });
}

export async function run(playground: Playground, sources: Sources, program: Program): Promise<void> {
  checkAllFit(
    sources.drive,
    program.sources.filter((source) => typeof source === "number"),
  );
  const [main] = program.sources;
  if (main !== undefined) noteOnDesk(playground, "lastRun", main);
  deskOf(playground).failure = undefined;
  dismiss("problem");
  deskEvents.emit("run", undefined);
  const text = sources.textOf(program).slice(0, MOST_READ);
  await runProgram(playground, program.line, text);
  if (READS_INPUT.test(text) && playground.forth.activity() !== "prompt") {
    if (playground.forth.activity() === "key") playground.terminal.focus();
    else giveKeyboard(playground);
  }
}

/** Runs the program that `source` is a part of. */
export async function runAround(playground: Playground, source: Source): Promise<void> {
  const sources = await sourcesOf(playground);
  if (typeof source === "number") checkAllFit(sources.drive, [source]);
  const program = sources.programAround(source);
  if (program.sources.length === 0) throw new Error(`There is nothing to run in ${nameOf(source)}.`);
  await run(playground, sources, program);
}
