// Finds what `include` and `require` ask for: among the drive's files, and then among the libraries.
import { loadFormats } from "../formats/load";
import { fetchLibrary, libraryPaths } from "../libraries";
import { loadPart } from "../parts";
import { nextTask } from "../ui/next-task";
import { type Forth, media, type Tools, type WantedFile } from "../wasm/tali";
import { answerCalls } from "./calls";
import type { Files } from "./files";
import type { Workspace } from "./workspace";

const HURRY_MS = 300;
const BOARD_LIBRARY = "board.fs";

/** The file that `include NAME` means. Its `.fs` may be left out. */
export const findIncluded = (files: Files, name: string): string | undefined =>
  files.find(name) ?? files.find(`${name}.fs`);

/** The name and the text of one of the drive's files, if that is what is wanted. */
async function findOwnFile(workspace: Workspace, wanted: WantedFile): Promise<[string, string] | undefined> {
  if (!wanted.mayBeOwn) return undefined;
  const files = await workspace.files();
  const name = findIncluded(files, wanted.name);
  // A file called sound.fs can still require the library.
  if (name === undefined || (name === wanted.asker && libraryPaths.includes(wanted.library))) return undefined;
  const text = await (await loadFormats()).tidyInSteps(files.read(name) ?? "");
  return files === (await workspace.files()) ? [name, text] : undefined;
}

/** Loading goes on between frames too, as far as a program's first picture. Otherwise each file would cost a frame. */
export async function hurry(forth: Forth): Promise<void> {
  const end = performance.now() + HURRY_MS;
  do {
    await nextTask();
    // Whoever answers that hurries on from there.
    if (forth.wanted_file()) return;
    forth.run_now();
  } while (forth.activity() === "running" && !forth.wants_display() && performance.now() < end);
}

export async function answerInclude(
  forth: Forth,
  workspace: Workspace,
  loadTools: () => Promise<Tools>,
): Promise<void> {
  await loadPart("media");
  if (forth.waits_for_call()) {
    if (!media.answer_clock(forth)) answerCalls(...(await Promise.all([loadTools(), workspace.files()])));
    // The next burst of calls must not keep the page from drawing.
    await nextTask();
    return forth.run_now();
  }
  const wanted = forth.wanted_file();
  if (!wanted) return;
  const own = await findOwnFile(workspace, wanted);
  if (own) forth.provide_own_file(wanted.name, ...own);
  else if (forth.is_older()) (await loadTools()).provide_older_library();
  else forth.provide_file(wanted.library, await fetchLibrary(wanted.library));
  if (!own && wanted.library === BOARD_LIBRARY && !workspace.project.board) workspace.emit("needsBoard", undefined);
  void hurry(forth);
}
