// After a trap the wasm cannot be trusted to go on. The work is saved, and the page says so.
import type { Playground } from "./playground";

export function watchForTraps(playground: Playground): void {
  let hasTrapped = false;
  const hear = (error: unknown): void => {
    if (!(error instanceof WebAssembly.RuntimeError)) return;
    const actions = [{ label: "Reload", run: () => location.reload() }];
    const text = "The emulator has crashed. Your files, blocks and words are safe, as they were at the last prompt.";
    playground.notify({ kind: "error", text, actions });
    if (hasTrapped) return;
    hasTrapped = true;
    // In a task of its own, so that no call into the wasm is under way.
    setTimeout(() => playground.forth.salvage());
  };
  addEventListener("error", ({ error }) => hear(error));
  addEventListener("unhandledrejection", ({ reason }) => hear(reason));
}
