// Somebody's own ROM: opening one as a project, and what the page adds while one runs.
import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";

export function add(playground: Playground): void {
  playground.on("openRom", (files) => attempt(async () => (await import("./open")).openRomFiles(playground, files)));
  const stopWaiting = playground.on("replace", () => {
    if (!playground.forth.is_foreign()) return;
    stopWaiting();
    void attempt(async () => (await import("./follow")).followRom(playground));
  });
}
