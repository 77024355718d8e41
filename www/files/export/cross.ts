// Has a worker cross-compile a program, and finds the files that it includes.
import { fetchBundles, fetchLibrary } from "../../libraries";
import { findOwnFile } from "../../storage/include";
import type { Workspace } from "../../storage/workspace";
import type { Job, Outcome, Rom, Text, WantedFile } from "../../wasm/cross";
import type { Request } from "./cross-worker";

async function find(workspace: Workspace, wanted: WantedFile): Promise<Text | undefined> {
  const own = await findOwnFile(workspace, wanted);
  if (own) return { name: own[0], text: own[1], own: true };
  const text = await fetchLibrary(wanted.library);
  return text === undefined ? undefined : { name: wanted.library, text, own: false };
}

function ask(worker: Worker, request: Request, signal: AbortSignal): Promise<Outcome> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Outcome>): void => resolve(data);
    worker.onerror = (): void => reject(new Error("The cross compiler could not be fetched. Check your connection."));
    signal.onabort = (): void => reject(signal.reason);
    worker.postMessage(request);
  });
}

/** Rejects with a message for the user. */
export async function crossCompile(
  workspace: Workspace,
  task: Omit<Job, "answers">,
  signal: AbortSignal,
): Promise<Rom> {
  const request: Request = { job: { ...task, answers: [] }, libraries: await fetchBundles() };
  const worker = new Worker(new URL("./cross-worker.ts", import.meta.url), { type: "module" });
  try {
    for (;;) {
      const outcome = await ask(worker, request, signal);
      if ("rom" in outcome) return outcome.rom;
      if ("problem" in outcome) throw new Error(outcome.problem);
      request.job.answers.push([outcome.wanted, await find(workspace, outcome.wanted)]);
    }
  } finally {
    worker.terminate();
  }
}
