import type { Playground } from "../shell/playground";
import { byId } from "../ui/dom";
import { attempt } from "../ui/notices";
import { listenToClicker } from "./clicker";

export function add(playground: Playground): void {
  listenToClicker();
  const load = () => import("./lessons");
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
