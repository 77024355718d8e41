// Downloads the drive as a block file.
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { download } from "../ui/download";
import { nameBlocks } from "./transfer";

export async function downloadBlocks(playground: Playground): Promise<void> {
  const { drive } = playground.workspace;
  await drive.whole;
  const screens = drive.screens();
  if (screens.length === 0)
    throw new Error("No block is in use. Your files and words are in the project's zip, under Export.");
  download("tali.fb", (await loadFormats()).encodeBlockFile(screens));
  const drafts = [...drive.drafts.keys()].sort((a, b) => a - b);
  if (drafts.length === 0) return;
  playground.notify({
    kind: "warning",
    text: `The editor's text for ${nameBlocks(drafts)} does not fit, so the file has the last version that did. The project's zip has that text.`,
  });
}
