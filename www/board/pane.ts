// The Board pane: the choice of a board, Run the ROM, and the board's picture.
import "./board.css";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { SIMULATOR } from "../storage/project";
import { button, byId, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { makeOwnBoard, switchBoard } from "./choose";
import { Picture } from "./picture";

/** No file has this name. */
const NEW_BOARD = "/new";

function listOfBoards(playground: Playground): HTMLElement {
  const rows = playground.tools
    .built_in_boards()
    .filter(({ name }) => name !== SIMULATOR)
    .flatMap(({ name, title }) => [
      button(name, () => attempt(() => switchBoard(playground, name))),
      el("span", { className: "muted" }, title),
    ]);
  const about = "This project runs on the simulator. A board is a model of a computer that you could build.";
  return el("div", { className: "boards" }, el("p", {}, about), ...rows);
}

export default function pane(body: HTMLElement, playground: Playground): PanelView {
  const { tools, workspace } = playground;
  const chooser = el("select", { ariaLabel: "Computer" });
  const listChoices = async (): Promise<void> => {
    const { board = SIMULATOR } = workspace.project;
    const described = (await workspace.files()).names().filter((name) => /\.toml$/i.test(name));
    const names = new Set([...tools.built_in_boards().map(({ name }) => name), ...described, board]);
    const options = [...names].map((name) => el("option", { selected: name === board }, name));
    chooser.replaceChildren(...options, el("option", { value: NEW_BOARD }, "your own…"));
  };
  chooser.onfocus = () => attempt(listChoices);
  chooser.onchange = async ({ target }) => {
    const { value } = target as HTMLSelectElement;
    const board = value === SIMULATOR ? undefined : value;
    await attempt(() => (value === NEW_BOARD ? makeOwnBoard(playground) : switchBoard(playground, board)));
    await attempt(listChoices);
  };
  const runRom = button("Run the ROM", () => attempt(async () => (await import("./run-rom")).runRom(playground)));
  runRom.title = "Cross-compile the program, and start that image as it would be burnt";
  const connect = button("Connect…", () => byId("command-connect").click(), "connect");
  connect.title = "Connect a real board by its serial cable";
  body.parentElement?.querySelector("header h2")?.after(chooser, runRom, connect);

  // The player borrows this.
  const place = el("div", { className: "board-place" });
  body.append(place);
  let picture: Picture | undefined;
  let drawnLayout: string | undefined;
  const arrange = (): void => {
    void attempt(listChoices);
    const layout = tools.board_layout();
    if (JSON.stringify([layout]) === drawnLayout) return;
    drawnLayout = JSON.stringify([layout]);
    picture = layout && new Picture(playground, layout);
    place.replaceChildren(picture?.element ?? listOfBoards(playground));
    runRom.hidden = !layout || playground.forth.is_foreign();
  };
  for (const event of ["replace", "run"] as const) playground.on(event, arrange);
  arrange();
  return { draw: () => picture?.draw() };
}
