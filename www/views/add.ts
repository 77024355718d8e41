// The Views menu. Each view is fetched when it is first opened.
import { addMenu } from "../shell/menu";
import type { PanelOptions } from "../shell/panel";
import type { Playground } from "../shell/playground";

const VIEWS: Pick<PanelOptions, "id" | "title" | "load">[] = [
  { id: "trace", title: "Trace", load: () => import("../trace/trace") },
  { id: "zero-page", title: "Zero page", load: () => import("../zero-page/zero-page") },
  { id: "processor", title: "Processor", load: () => import("../processor/processor") },
  { id: "return-stack", title: "Return stack", load: () => import("../return-stack/return-stack") },
  { id: "dictionary", title: "Dictionary", load: () => import("../dictionary/dictionary") },
];

export function addViews(playground: Playground): void {
  addMenu("views", "Views").append(...VIEWS.map((view) => playground.addPanel({ ...view, dock: "views" }).opener));
}
