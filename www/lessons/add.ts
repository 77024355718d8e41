import { byId } from "../shell/dom";
import { attempt } from "../shell/notices";
import type { Playground } from "../shell/playground";

export function addLessons(playground: Playground): void {
  const load = () => import("./lessons");
  const panel = playground.addPanel({ id: "lessons", title: "Lessons", dock: "left", opener: "toolbar", load });
  byId("first-lesson").onclick = () => attempt(() => panel.open());
}
