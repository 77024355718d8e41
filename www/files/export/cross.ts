// Has a worker cross-compile a program.
import { bundled, fetchBundles, fetchLibrary } from "../../libraries";
import { ask } from "../../shell/worker";
import type { CrossResult, Job, Rom } from "../../wasm/tali";
import type { Request } from "./cross-worker";

/** `libraries` are the paths that the program requires. Rejects with a message for the user, or with a `Crash`. */
export async function crossCompile(job: Job, libraries: string[], signal: AbortSignal): Promise<Rom> {
  // The bundles have all but the examples.
  const examples = libraries.filter((path) => path.startsWith("examples/"));
  const texts = examples.map(async (path) => bundled(path, (await fetchLibrary(path)) ?? ""));
  const request: Request = { job, libraries: (await Promise.all([fetchBundles(), ...texts])).join("") };
  const worker = new Worker(new URL("./cross-worker.ts", import.meta.url), { type: "module" });
  try {
    const outcome = await ask<CrossResult>(worker, request, signal);
    if ("problem" in outcome) throw new Error(outcome.problem);
    return outcome.rom;
  } finally {
    worker.terminate();
  }
}
