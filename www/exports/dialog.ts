// Every way to take work out of the page as a file. Each one's code is fetched when it is chosen.
import "./dialog.css";
import type { Playground } from "../shell/playground";
import { showDialog } from "../ui/dialog";
import { button, el } from "../ui/dom";
import { attempt, dismiss } from "../ui/notices";

interface Export {
  name: string;
  purpose: string;
  run: (playground: Playground) => Promise<unknown>;
}

async function loadImages(playground: Playground): Promise<typeof import("../files/images")> {
  return (await Promise.all([import("../files/images"), playground.loadTools()]))[0];
}

async function askForTurnkey(playground: Playground): Promise<void> {
  if (!playground.hasOurForth("A turnkey image")) return;
  if (playground.workspace.project.board)
    throw new Error("A turnkey image is for the simulator. For this project, export a ROM for a board.");
  if (!playground.hasNewRom("A turnkey image", () => askForTurnkey(playground))) return;
  (await loadImages(playground)).askForTurnkey(playground);
}

const EXPORTS: Record<string, Export[]> = {
  "To keep or to send": [
    {
      name: "Project (.zip)",
      purpose: "All of this project: its files, screens and words. Open a file brings it back.",
      run: async (playground) => (await import("../projects/download")).downloadProject(playground),
    },
    {
      name: "Web page (.html)",
      purpose: "Your program as one file, which plays from a disk with no connection.",
      run: async (playground) => (await import("../links/web-page")).exportWebPage(playground),
    },
    {
      name: "Blocks (.fb)",
      purpose: "The screens as a block file, for the tali command and for gforth.",
      run: async (playground) => (await import("../files/export")).downloadBlocks(playground),
    },
  ],
  "For a 6502": [
    {
      name: "ROM for a board…",
      purpose: "For a breadboard computer: your program alone, small and fast, or the interactive Forth.",
      run: async (playground) => (await import("../files/export/board-rom")).askForBoardRom(playground),
    },
    {
      name: "Turnkey image…",
      purpose: "Forth with your words in it, which starts one of them when it is switched on.",
      run: askForTurnkey,
    },
    {
      name: "Forth's ROM image",
      purpose: "The simulator's Forth, for py65mon and c65 too, without your words.",
      run: async (playground) => (await loadImages(playground)).downloadRom(playground),
    },
  ],
};

export function showExports(playground: Playground): void {
  const row = ({ name, purpose, run }: Export): HTMLElement => {
    const choose = (): void => {
      dialog.close();
      // What went wrong with an earlier try is no longer news.
      dismiss("problem");
      void attempt(() => run(playground));
    };
    return el("li", {}, button(name, choose), el("span", { className: "muted" }, purpose));
  };
  const groups = Object.entries(EXPORTS).flatMap(([title, exports]) => [
    el("h3", {}, title),
    el("ul", {}, ...exports.map(row)),
  ]);
  const dialog = showDialog("Export", el("div", { className: "exports" }, ...groups));
}
