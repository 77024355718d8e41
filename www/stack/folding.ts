// Folds the stack to a strip while a program runs flat out, when its numbers pass too fast to read.
import type { Playground } from "../shell/playground";
import { byId } from "../ui/dom";

/** A line that is over sooner must not make the page jump. */
const FOLD_AFTER_MS = 1000;
/** A program that sleeps for this long at a time leaves its stack readable. */
const READABLE_MS = 100;

export function addFolding(playground: Playground): void {
  const { forth } = playground;
  let [busySince, changedAt, wasRunning] = [0, 0, false];
  playground.on("change", () => {
    const [now, activity] = [performance.now(), forth.activity()];
    const isWatched = playground.panel("step")?.isOpen || document.body.matches(".slowed");
    const hasStopped =
      isWatched || ["paused", "ended", "prompt"].includes(activity) || forth.typed_line() !== undefined;
    if (hasStopped || (!wasRunning && now - changedAt > READABLE_MS)) busySince = now;
    [changedAt, wasRunning] = [now, activity === "running" && !hasStopped];
    // Once folded it stays so, or a game that waits for a key now and then would shake the page.
    if (hasStopped || now - busySince > FOLD_AFTER_MS) byId("workbench").classList.toggle("folded", !hasStopped);
  });
}
