// Drives a job of trials (src/web/job.rs) in short turns, and fetches the libraries that it asks for.
import { fetchLibrary } from "../libraries";
import { nextTask } from "../ui/next-task";

const TURN_MS = 12;

export interface Job<Result> {
  /** Works for about this long. Returns whether it is done. */
  advance(milliseconds: number): boolean;
  wanted_library(): string | undefined;
  provide_library(text: string | undefined): void;
  /** From now on its trials end as if they had reached their limit. */
  cut_short(): void;
  /** A Run, a Reset or another project has taken the machine since it began. */
  is_overtaken(): boolean;
  finish(): Result;
  free(): void;
}

interface Patience {
  signal?: AbortSignal;
  /** Of work, not counting downloads. Some programs take much of the host's time for few cycles. */
  mostMs?: number;
}

/** Resolves to nothing if the job is overtaken or aborted. */
export async function complete<Result>(
  job: Job<Result>,
  { signal, mostMs = Number.POSITIVE_INFINITY }: Patience = {},
): Promise<Result | undefined> {
  let workedMs = 0;
  while (!job.is_overtaken() && !signal?.aborted) {
    const began = performance.now();
    if (job.advance(TURN_MS)) return job.finish();
    workedMs += performance.now() - began;
    if (workedMs > mostMs) job.cut_short();
    const path = job.wanted_library();
    // A library that cannot be fetched is missing for the trial, as it would be at the console.
    if (path !== undefined) job.provide_library(await fetchLibrary(path).catch(() => undefined));
    await nextTask();
  }
  job.free();
  return undefined;
}
