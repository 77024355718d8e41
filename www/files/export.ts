// Downloads the drive, as a block file or as source text.
import { loadFormats } from "../formats/load";
import type { Screen } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { download } from "../ui/download";
import { nameBlocks, numbersOf } from "./transfer";

function usedScreens({ workspace }: Playground): Screen[] {
  const screens = workspace.drive.screens();
  if (screens.length === 0) throw new Error("The drive is empty. Write a screen in the editor first.");
  return screens;
}

/** Text that fits no block is in neither kind of file, so it is offered as it stands. */
function offerDrafts(playground: Playground): void {
  const { drafts } = playground.workspace.drive;
  const numbers = [...drafts.keys()].sort((a, b) => a - b);
  if (numbers.length === 0) return;
  const text = numbers.map((number) => `${drafts.get(number)?.text.trimEnd()}\n`).join("\n");
  playground.notify({
    kind: "warning",
    text: `The editor's text for ${nameBlocks(numbers)} does not fit, so the file has the last version that did.`,
    actions: [{ label: "Download that text", run: () => download("tali-drafts.fs", text) }],
  });
}

export async function downloadBlocks(playground: Playground): Promise<void> {
  download("tali.fb", (await loadFormats()).encodeBlockFile(usedScreens(playground)));
  offerDrafts(playground);
}

export async function downloadSource(playground: Playground): Promise<void> {
  const formats = await loadFormats();
  const [text, binary]: [Screen[], Screen[]] = [[], []];
  for (const screen of usedScreens(playground))
    (formats.screenText(screen.bytes) === undefined ? binary : text).push(screen);
  if (text.length > 0) download("tali.fs", formats.toSource(text));
  offerDrafts(playground);
  if (binary.length === 0) return;
  playground.notify({
    kind: "warning",
    text: `Source text leaves out the binary data in ${nameBlocks(numbersOf(binary))}.`,
    actions: [{ label: "Download blocks", run: () => downloadBlocks(playground) }],
  });
}
