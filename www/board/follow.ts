// Keeps the page in step with a board: opens its pane, and tells of what goes wrong on it.
import type { Playground } from "../shell/playground";
import { attempt, dismiss, type Notice } from "../ui/notices";
import { grouped } from "../ui/numbers";
import type { BoardWarning } from "../wasm/tali";

/** The THROW code of a full dictionary. */
const DICTIONARY_OVERFLOW = -8;

/** Such as "At “lcd!” in “main”, game.fs line 12". */
function placeOf({ word }: BoardWarning): string | undefined {
  if (!word) return undefined;
  const file = word.file?.replace(/^\.\//, "");
  const source = file ? `, ${file} line ${word.line}` : word.block === undefined ? "" : `, screen ${word.block}`;
  return `At “${word.word}”${word.definition ? ` in “${word.definition}”` : ""}${source}`;
}

/** Call it once, when Forth first starts on a board. */
export async function followBoard(playground: Playground): Promise<void> {
  const [tools, { workspace }] = [await playground.loadTools(), playground];
  /** These are about the running Forth, and go with it. */
  const told = new Set<string>();
  const warned = new Set<string>();
  const tell = (notice: Notice): void => {
    told.add(notice.id ?? notice.text);
    playground.notify(notice);
  };

  playground.on("change", () => {
    for (const warning of tools.take_board_warnings()) {
      const goBack = (): void => {
        if (!tools.go_back_to_cycle(warning.cycle)) throw new Error("That moment is too long ago to go back to.");
      };
      // Going forwards again after a step back gives it again.
      if (warned.has(`${warning.cycle} ${warning.text}`)) continue;
      warned.add(`${warning.cycle} ${warning.text}`);
      const place = placeOf(warning);
      const text = place ? `${place}: ${warning.text}` : warning.text;
      const actions = playground.forth.is_older() ? [] : [{ label: "Go back to it", run: goBack }];
      tell({ kind: "warning", text, actions });
    }
  });

  playground.on("failure", ({ code }) => {
    const layout = code === DICTIONARY_OVERFLOW ? tools.board_layout() : undefined;
    if (!layout) return;
    const run = async (): Promise<void> => (await import("./run-rom")).runRom(playground);
    tell({
      kind: "error",
      text: `The program is too big for ${workspace.project.board}, where it shares ${grouped(layout.ramBytes)} bytes of RAM with Forth. Compiled as a ROM, it may fit.`,
      actions: [{ label: "Run the ROM", run }],
    });
  });

  let shown: { project: unknown; board?: string } | undefined;
  const started = (): void => {
    for (const id of told) dismiss(id);
    told.clear();
    warned.clear();
    const { project } = workspace;
    const isNews = shown?.project !== project || shown.board !== project.board;
    shown = { project, board: project.board };
    if (isNews && !project.board) playground.panel("board")?.close();
    else if (isNews) void attempt(() => playground.panel("board")?.open());
  };
  for (const event of ["replace", "run"] as const) playground.on(event, started);
  started();
}
