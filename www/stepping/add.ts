// The way into stepping: a button, and the keys of a presenter's clicker.

import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";

const OPENING_KEYS = ["PageDown", "PageUp", "F8"];

export function add(playground: Playground): void {
  const load = () => import("./stepping");
  const panel = playground.addPanel({
    id: "step",
    title: "Stepper",
    dock: "bottom",
    opener: "toolbar",
    bare: true,
    needsTools: true,
    worksOnForeignRom: true,
    load,
  });

  playground.on("change", () => {
    if (!panel.isOpen && playground.hasTools && playground.forth.stepping().paused) void attempt(() => panel.open());
  });

  // Breakpoints belong to a project. They can only have been set with the tools.
  playground.workspace.on("drive", () => {
    if (!playground.hasTools) return;
    for (const name of playground.tools.breakpoints()) playground.tools.set_breakpoint(name, false);
  });

  // Once the panel is open, its own keys come first.
  playground.onKey((event) => {
    const { key, type, shiftKey, ctrlKey, altKey, metaKey } = event;
    if (!OPENING_KEYS.includes(key) || shiftKey || ctrlKey || altKey || metaKey) return false;
    event.preventDefault();
    if (type !== "keydown") return true;
    void attempt(async () => {
      await panel.open();
      if (key === "PageUp") playground.tools.step_back("into");
    });
    return true;
  });
}
