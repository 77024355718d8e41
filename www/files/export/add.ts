import type { Playground } from "../../shell/playground";

export function add(playground: Playground): void {
  playground.addCommand({
    id: "board-rom",
    label: "Export a ROM for a board…",
    place: "menu",
    run: async () => (await import("./board-rom")).askForBoardRom(playground),
  });
}
