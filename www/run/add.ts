// Run. It has no button of its own here: the editor, links and examples call it.
import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";

export function add(playground: Playground): void {
  playground.on("failure", (failure) => {
    if (playground.lastRun && playground.forth.is_in_run()) playground.lastRun.stoppedAt = failure.undefinedName;
  });
  playground.on("programEnded", () => void attempt(async () => (await import("./run")).finishRun(playground)));
  playground.on("replace", () => {
    playground.lastRun = undefined;
  });
}
