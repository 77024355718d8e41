// The Views menu. Each view is fetched when it is first opened.

import type { PanelOptions, Playground } from "../shell/playground";
import { addMenu } from "../ui/menu";

const VIEWS: Pick<PanelOptions, "id" | "title" | "load" | "worksOnForeignRom">[] = [
  { id: "trace", title: "Trace", load: () => import("./trace") },
  { id: "return-stack", title: "Return stack", load: () => import("./return-stack") },
  { id: "memory", title: "Memory", worksOnForeignRom: true, load: () => import("./memory/memory") },
  { id: "dictionary", title: "Dictionary", load: () => import("./dictionary/dictionary") },
  { id: "code", title: "Code", load: () => import("./code/code") },
  { id: "processor", title: "Processor", worksOnForeignRom: true, load: () => import("./processor") },
  { id: "zero-page", title: "Zero page", worksOnForeignRom: true, load: () => import("./zero-page") },
];

/** The menu has these only on a board. */
const BOARD_VIEWS: typeof VIEWS = [
  { id: "chips", title: "Chips", worksOnForeignRom: true, load: () => import("./chips") },
  { id: "pins", title: "Pins", worksOnForeignRom: true, load: () => import("./pins") },
];

export function add(playground: Playground): void {
  const openerOf = (view: (typeof VIEWS)[0]) =>
    playground.addPanel({ ...view, dock: "views", needsTools: true }).opener;
  const [usual, forBoards] = [VIEWS.map(openerOf), BOARD_VIEWS.map(openerOf)];
  addMenu("views", "Views").append(...usual, ...forBoards);
  for (const event of ["replace", "run"] as const)
    playground.on(event, () => {
      for (const opener of forBoards) opener.hidden = !playground.workspace.project.board;
    });
}
