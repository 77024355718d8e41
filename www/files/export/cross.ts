// Has a worker cross-compile a program, and finds the files that it includes.
import { fetchBundles, fetchLibrary } from "../../libraries";
import { ask } from "../../shell/worker";
import { findOwnFile } from "../../storage/include";
import type { Workspace } from "../../storage/workspace";
import type { CrossResult, Job, Rom, Text, WantedFile } from "../../wasm/tali";
import type { Request } from "./cross-worker";

async function find(workspace: Workspace, wanted: WantedFile): Promise<Text | undefined> {
  const own = await findOwnFile(workspace, wanted);
  if (own) return { name: own[0], text: own[1], own: true };
  const text = await fetchLibrary(wanted.library);
  return text === undefined ? undefined : { name: wanted.library, text, own: false };
}

/** Rejects with a message for the user, or with a `Crash`. */
export async function crossCompile(
  workspace: Workspace,
  task: Omit<Job, "answers">,
  signal: AbortSignal,
): Promise<Rom> {
  const request: Request = { job: { ...task, answers: [] }, libraries: await fetchBundles() };
  const worker = new Worker(new URL("./cross-worker.ts", import.meta.url), { type: "module" });
  try {
    for (;;) {
      const outcome = await ask<CrossResult>(worker, request, signal);
      if ("rom" in outcome) return outcome.rom;
      if ("problem" in outcome) throw new Error(outcome.problem);
      request.job.answers.push([outcome.wanted, await find(workspace, outcome.wanted)]);
    }
  } finally {
    worker.terminate();
  }
}
