// Downloads the drive: its blocks as a block file, or all of its source as text.
import { loadFormats } from "../formats/load";
import type { Screen } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { download } from "../ui/download";
import { nameBlocks, numbersOf } from "./transfer";

async function usedScreens({ workspace: { drive } }: Playground): Promise<Screen[]> {
  await drive.whole;
  return drive.screens();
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
  const screens = await usedScreens(playground);
  if (screens.length === 0) throw new Error("No block is in use. Your files and words are under Download source.");
  download("tali.fb", (await loadFormats()).encodeBlockFile(screens));
  offerDrafts(playground);
}

/** The screens, every file, and My words. */
export async function downloadSource(playground: Playground): Promise<void> {
  const [formats, files] = await Promise.all([loadFormats(), playground.workspace.files()]);
  const [text, binary]: [Screen[], Screen[]] = [[], []];
  for (const screen of await usedScreens(playground))
    (formats.screenText(screen.bytes) === undefined ? binary : text).push(screen);
  const binaryFiles = files.names().filter((name) => files.isBinary(name));
  const all = files.all().filter(({ name }) => !binaryFiles.includes(name));
  const myWords = playground.forth.my_words();
  if (myWords) all.push({ name: files.freeName("my-words.fs"), text: myWords });

  if (text.length + all.length > 0) download("tali.fs", formats.joinSource(text, all));
  else if (binary.length + binaryFiles.length === 0) throw new Error("There is no source yet. Write some first.");
  offerDrafts(playground);
  const leftOut = [...(binary.length > 0 ? [nameBlocks(numbersOf(binary))] : []), ...binaryFiles];
  if (leftOut.length === 0) return;
  const downloadRest = async (): Promise<void> => {
    if (binary.length > 0) await downloadBlocks(playground);
    for (const name of binaryFiles) download(name, files.readBytes(name) ?? "");
  };
  playground.notify({
    kind: "warning",
    text: `Source text leaves out the binary data in ${leftOut.join(", ")}.`,
    actions: [{ label: "Download that too", run: downloadRest }],
  });
}
