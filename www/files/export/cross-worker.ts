// Runs the cross compiler, which may take seconds, away from the page's own thread.
import init, { compile, type Job, type Outcome } from "../../wasm/cross";

export interface Request {
  job: Job;
  libraries: string;
}

async function outcomeOf({ job, libraries }: Request): Promise<Outcome> {
  try {
    await init();
    return compile(job, libraries);
  } catch (error) {
    return { problem: `The cross compiler could not run: ${error instanceof Error ? error.message : error}` };
  }
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => postMessage(await outcomeOf(data)));
