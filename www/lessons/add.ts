import { loadPart } from "../parts";
import type { Playground } from "../shell/playground";
import { byId } from "../ui/dom";
import { attempt } from "../ui/notices";
import { listenToClicker } from "./clicker";

export function add(playground: Playground): void {
  listenToClicker();
  // These would otherwise come one after another. A link may have lessons of its own.
  const load = () =>
    Promise.all([import("./lessons"), loadPart("course"), location.hash || import("./our-texts")]).then(([it]) => it);
  const panel = playground.addPanel({
    id: "lessons",
    title: "Lessons",
    dock: "left",
    opener: "toolbar",
    usesToolsLater: true,
    load,
  });
  byId("first-lesson").onclick = () => attempt(() => panel.open());
}
