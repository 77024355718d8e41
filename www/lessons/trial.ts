// Typing into a trial: a spare Forth, in which nothing can be harmed.
import { fetchLibrary } from "../libraries";
import type { Outcome, Trial } from "../wasm/tali";

export interface Result extends Outcome {
  /** Without the echo and the "ok". */
  printed: string;
}

/** After this long, the page gets a turn. */
const SLICE_MS = 30;
let lastTurn = 0;

/** A timer would do, but a hidden tab runs only one a second. */
async function letThePageRun(): Promise<void> {
  if (performance.now() - lastTurn < SLICE_MS) return;
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  });
  port1.close();
  lastTurn = performance.now();
}

export const wentWrong = ({ ending }: Outcome): boolean => ending !== "done" && ending !== "compiling";

async function enter(trial: Trial, line: string): Promise<Result> {
  await letThePageRun();
  let outcome = trial.enter(line);
  while (outcome.ending === "file") outcome = trial.provide_file(await fetchLibrary(outcome.wantedFile ?? ""));
  const afterEcho = outcome.shown.startsWith(line) ? outcome.shown.slice(line.length + 1) : outcome.shown;
  return { ...outcome, printed: afterEcho.replace(/ (ok|compiled)\n$/, "") };
}

/** Types each line, up to the first that goes wrong. Gives the last one's outcome, with all that was printed. */
export async function typeInto(trial: Trial, source: string): Promise<Result> {
  const [first = "", ...rest] = source.split("\n");
  let result = await enter(trial, first);
  for (const line of rest) {
    if (wentWrong(result)) break;
    const next = await enter(trial, line);
    result = { ...next, printed: result.printed + next.printed };
  }
  return result;
}

/** Frees the trial once `use` is done with it. */
export async function using<T>(trial: Trial, use: (trial: Trial) => Promise<T>): Promise<T> {
  try {
    return await use(trial);
  } finally {
    trial.free();
  }
}

/** Printed text as it is compared. Blank lines, and blanks at either end of a line, do not count. */
export function visible(printed: string): string {
  const lines = printed.split("\n").map((line) => line.trim());
  return lines.filter(Boolean).join("\n");
}
