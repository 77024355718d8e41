import type { TextFile } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { run } from "../run/run";
import type { Playground } from "../shell/playground";
import { openAsLink } from "./links";

/** Opens one file as a link, and runs it. The editor would leave a picture less room, so it is optional. */
export async function openExample(playground: Playground, file: TextFile, withEditor: boolean): Promise<void> {
  const line = (await loadFormats()).includeLine(file.name);
  await openAsLink(playground, { screens: [], files: [file], run: line }, { hidesSource: !withEditor });
  // An earlier visit to it may have left a Forth to go on from.
  if (playground.workspace.wasRestored) await run(playground, playground.workspace.project.line ?? line);
  if (withEditor) await playground.panel("editor")?.open();
  playground.terminal.focus();
}
