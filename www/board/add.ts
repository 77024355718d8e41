// The Board pane. It opens by itself when Forth starts on a board.
import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";

export function add(playground: Playground): void {
  const load = () => import("./pane");
  playground.addPanel({
    id: "board",
    title: "Board",
    dock: "top",
    opener: "menu",
    needsTools: true,
    worksOnOlderRom: true,
    load,
  });
  const follow = (): void => {
    if (!playground.workspace.project.board) return;
    for (const stop of stops) stop();
    void attempt(async () => (await import("./follow")).followBoard(playground));
  };
  const stops = [playground.on("replace", follow), playground.on("run", follow)];
  playground.workspace.on("needsBoard", () => attempt(async () => (await import("./choose")).offerBoards(playground)));
}
