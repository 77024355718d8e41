// The Views menu. Each view is fetched when it is first opened.

import type { PanelOptions, Playground } from "../shell/playground";
import { addMenu } from "../ui/menu";

const VIEWS: Pick<PanelOptions, "id" | "title" | "load">[] = [
  { id: "trace", title: "Trace", load: () => import("./trace") },
  { id: "zero-page", title: "Zero page", load: () => import("./zero-page") },
  { id: "processor", title: "Processor", load: () => import("./processor") },
  { id: "return-stack", title: "Return stack", load: () => import("./return-stack") },
  { id: "dictionary", title: "Dictionary", load: () => import("./dictionary") },
];

export function add(playground: Playground): void {
  addMenu("views", "Views").append(
    ...VIEWS.map((view) => playground.addPanel({ ...view, dock: "views", needsTools: true }).opener),
  );
}
