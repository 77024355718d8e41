// The page's part in a line that is typed while paused. src/forth/stepping/aside.rs runs it.
import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";
import type { AsideState } from "../wasm/tali";

export const ASIDE_ADVICE: Record<AsideState, string> = {
  Typing: "Enter runs your line now. The program stays paused.",
  Running: "Your line is running. Stop ends it, and the program stays paused.",
  NeedsLibraries: "Fetching a word for your line.",
};

/** Fetches the words that load themselves, when such a line is the first to need one. */
export function supplyLibraries(playground: Playground): void {
  const { forth, tools } = playground;
  let isFetching = false;
  playground.on("change", async () => {
    if (isFetching || tools.aside() !== "NeedsLibraries") return;
    isFetching = true;
    await attempt(async () => {
      const { BUNDLE, fetchLibrary } = await import("../libraries");
      tools.give_libraries((await fetchLibrary(BUNDLE)) ?? "");
    });
    isFetching = false;
    if (tools.lacks_libraries() && tools.aside()) forth.stop_newest();
    forth.wake();
  });
}
