// Runs the cross compiler, which may take seconds, away from the page's own thread.
import { loadPart } from "../../parts";
import { type CrossResult, cross, type Job } from "../../wasm/tali";

export interface Request {
  job: Job;
  libraries: string;
}

addEventListener("message", async ({ data: { job, libraries } }: MessageEvent<Request>) => {
  try {
    await loadPart("cross");
    postMessage(cross.compile(job, libraries));
  } catch (error) {
    // The page hears of a crash as an error of the worker.
    if (error instanceof WebAssembly.RuntimeError) return reportError(error);
    const problem = `The cross compiler could not run: ${error instanceof Error ? error.message : error}`;
    postMessage({ problem } satisfies CrossResult);
  }
});
