// Makes the ROMs for boards. A worker cross-compiles a program.
import { bundled, fetchBundles, fetchLibrary } from "../../libraries";
import { loadPart } from "../../parts";
import { ask } from "../../shell/worker";
import { type CrossResult, cross, type Job, type Rom } from "../../wasm/tali";
import type { Request } from "./cross-worker";

function romOf(outcome: CrossResult): Rom {
  if ("problem" in outcome) throw new Error(outcome.problem);
  return outcome.rom;
}

/** The interactive Forth. `file` is the description of a board that is not built in. */
export async function forthRom(board: string, file?: Uint8Array): Promise<Rom> {
  await loadPart("cross");
  return romOf(cross.forthRom(board, file));
}

/** `libraries` are the paths that the program requires. Rejects with a message for the user, or with a `Crash`. */
export async function crossCompile(job: Job, libraries: string[], signal: AbortSignal): Promise<Rom> {
  // The bundles have all but the examples.
  const examples = libraries.filter((path) => path.startsWith("examples/"));
  const texts = examples.map(async (path) => bundled(path, (await fetchLibrary(path)) ?? ""));
  const request: Request = { job, libraries: (await Promise.all([fetchBundles(), ...texts])).join("") };
  const worker = new Worker(new URL("./cross-worker.ts", import.meta.url), { type: "module" });
  try {
    return romOf(await ask<CrossResult>(worker, request, signal));
  } finally {
    worker.terminate();
  }
}
