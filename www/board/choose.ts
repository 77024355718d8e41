// Changing a project's board: by the user's choice, or because a program on the simulator has asked for one.
import { showInEditor } from "../files/source-id";
import { run } from "../run/run";
import { markForth, offerForthBack } from "../shell/forth-undo";
import type { Playground } from "../shell/playground";
import { dismiss } from "../ui/notices";

const OFFER = "needs-board";
/** The kit's two wirings. */
const OFFERED = ["breadboard", "eater"];

/** Starts Forth on the board, or with none on the simulator, and loads the program and the console's words as Run does. */
export async function switchBoard(playground: Playground, board: string | undefined): Promise<void> {
  const { workspace } = playground;
  const { project } = workspace;
  if (playground.forth.is_foreign()) return workspace.changeRom({ board });
  const [before, line, oldBoard] = [markForth(playground), playground.lastRun?.line ?? "", project.board];
  // Run would otherwise send the program there.
  await playground.realBoard?.disconnect();
  await workspace.setBoard(board);
  const undo = (): Promise<unknown> => workspace.setBoard(oldBoard).then(before.undo);
  // The Forth of the old board stays under Recover.
  workspace.beginVisit();
  await run(playground, line);
  const text = `This project now runs on ${board ?? "the simulator"}.`;
  if (before.hadWords)
    offerForthBack(playground, `${text} Your console words are typed again there.`, { ...before, undo });
}

/** Gives the project a file that describes a board, as a copy of a built-in one's, and changes to it. */
export async function makeOwnBoard(playground: Playground): Promise<void> {
  const { workspace, tools } = playground;
  const [files, boards] = [await workspace.files(), tools.built_in_boards()];
  const model = boards.find(({ name }) => name === workspace.project.board) ?? boards.at(-1);
  const name = files.freeName("board.toml");
  files.write(name, model?.text ?? "");
  await switchBoard(playground, name);
  await showInEditor(playground, name);
}

/** Forth has loaded the board library on the simulator. */
export function offerBoards(playground: Playground): void {
  playground.notify({
    id: OFFER,
    kind: "warning",
    text: "“require board” is for a breadboard computer, and this simulator has no ports and no LCD. On breadboard the LCD has eight data lines, and on eater four.",
    actions: OFFERED.map((name) => ({ label: `Switch to ${name}`, run: () => switchBoard(playground, name) })),
  });
  const end = (): void => {
    for (const stop of stops) stop();
    dismiss(OFFER);
  };
  const stops = [playground.on("replace", end), playground.workspace.on("fact", (fact) => fact === "board" && end())];
}
