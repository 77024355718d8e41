// The page's way into the trials of src/course.
import { BUNDLE, libraryPaths } from "../libraries";
import { loadPart } from "../parts";
import { complete, type Job } from "../shell/job";
import type { Playground } from "../shell/playground";
import { Marking } from "../wasm/tali";
import type { Course } from "./course";

export async function markingOf({ forth }: Playground, { text }: Course): Promise<Marking> {
  await loadPart("marking");
  return new Marking(forth, text);
}

/**
 * Resolves to nothing only if it is aborted. A mark must not depend on the page, so the job goes on whatever becomes of
 * the console, has no limit in time, and rejects if a library cannot be fetched.
 */
export function resultOf<Result>(job: Job<Result>, signal?: AbortSignal): Promise<Result | undefined> {
  const provide_library = (text?: string): void => {
    const path = job.wanted_library() ?? "";
    if (text === undefined && [BUNDLE, ...libraryPaths].includes(path)) throw new TypeError(`Failed to fetch ${path}`);
    job.provide_library(text);
  };
  return complete(
    {
      advance: (milliseconds) => job.advance(milliseconds),
      wanted_library: () => job.wanted_library(),
      provide_library,
      cut_short: () => job.cut_short(),
      is_overtaken: () => false,
      finish: () => job.finish(),
      free: () => job.free(),
    },
    { signal },
  );
}
