// Finds what `include` and `require` ask for: among the drive's files, and then among the libraries.
import { loadFormats } from "../formats/load";
import { fetchLibrary, libraryPaths } from "../libraries";
import type { Forth } from "../wasm/tali";
import { type Files, filesOf } from "./files";
import type { Workspace } from "./workspace";

/** The file that `include NAME` means. Its `.fs` may be left out. */
export const findIncluded = (files: Files, name: string): string | undefined =>
  files.find(name) ?? files.find(`${name}.fs`);

/** Gives Forth one of the drive's files, if that is what it waits for. */
async function provideOwnFile(forth: Forth, workspace: Workspace, libraryPath: string): Promise<boolean> {
  const wanted = forth.wanted_own_file();
  if (!wanted) return false;
  const files = await filesOf(workspace);
  const name = findIncluded(files, wanted.name);
  // A file called sound.fs can still require the library.
  if (name === undefined || (name === wanted.asker && libraryPaths.includes(libraryPath))) return false;
  const text = await (await loadFormats()).tidyInSteps(files.read(name) ?? "");
  if (files === (await filesOf(workspace))) forth.provide_own_file(wanted.name, name, text);
  return true;
}

export async function answerInclude(forth: Forth, workspace: Workspace, libraryPath: string): Promise<void> {
  if (await provideOwnFile(forth, workspace, libraryPath)) return;
  forth.provide_file(libraryPath, await fetchLibrary(libraryPath));
}
