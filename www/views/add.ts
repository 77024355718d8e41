// The Views menu. Each view is fetched when it is first opened.

import type { PanelOptions, Playground } from "../shell/playground";
import { addMenu } from "../ui/menu";

const VIEWS: Pick<PanelOptions, "id" | "title" | "load">[] = [
  { id: "trace", title: "Trace", load: () => import("./trace") },
  { id: "return-stack", title: "Return stack", load: () => import("./return-stack") },
  { id: "memory", title: "Memory", load: () => import("./memory/memory") },
  { id: "dictionary", title: "Dictionary", load: () => import("./dictionary/dictionary") },
  { id: "code", title: "Code", load: () => import("./code/code") },
  { id: "processor", title: "Processor", load: () => import("./processor") },
  { id: "zero-page", title: "Zero page", load: () => import("./zero-page") },
];

export function add(playground: Playground): void {
  addMenu("views", "Views").append(
    ...VIEWS.map((view) => playground.addPanel({ ...view, dock: "views", needsTools: true }).opener),
  );
}
