import type { TextFile } from "../formats/formats";
import { loadLinkWriter } from "../formats/load";
import { run } from "../run/run";
import type { Playground } from "../shell/playground";
import { followAddress } from "./links";

/** Opens one file as a link, and runs it: in the player, at the console alone, or beside the editor. Back returns from it. */
export async function openExample(
  playground: Playground,
  file: TextFile,
  place: "player" | "console" | "editor",
  board?: string,
): Promise<void> {
  const { encodeLink, includeLine } = await loadLinkWriter();
  const line = includeLine(file.name);
  const mode = { ...playground.mode, play: place === "player" };
  const fragment = encodeLink({ screens: [], files: [file], run: line, mode, fields: board ? { board } : {} });
  history.pushState({ hidesSource: place !== "editor" }, "", `#${fragment}`);
  await followAddress(playground);
  if (place === "player") return;
  // An earlier visit to it may have left a Forth to go on from.
  if (playground.workspace.wasRestored) await run(playground, playground.workspace.project.line ?? line);
  if (place === "editor") await playground.panel("editor")?.open();
  playground.terminal.focus();
  if (!board) return;
  // The keys press its buttons.
  await playground.panel("board")?.open();
  document.querySelector<HTMLElement>("#panel-board .breadboard")?.focus();
}
