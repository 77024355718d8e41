// Puts a block file, or source text laid into screens, on the drive.
import { type Formats, loadFormats } from "../formats/load";
import type { Screen } from "../formats/screen";
import type { Playground } from "../shell/playground";
import { messageOf, type Notice } from "../ui/notices";
import { choosePlaceIfTaken } from "./place";
import { putOnDrive } from "./transfer";

async function place(playground: Playground, screens: Screen[], name: string): Promise<void> {
  if (screens.length === 0) throw new Error("There is nothing in it.");
  const { drive } = playground.workspace;
  const placed = await choosePlaceIfTaken(screens, new Set(drive.used()), { title: `Open ${name}`, verb: "Open" });
  if (placed && drive === playground.workspace.drive) await putOnDrive(playground, placed, name);
}

async function openFile(playground: Playground, formats: Formats, file: File): Promise<void> {
  // Source that screens cannot hold can still be run.
  let actions: Notice["actions"];
  try {
    formats.checkFileSize(file.name, file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (formats.isBlockFile(file.name, bytes))
      return await place(playground, formats.decodeBlockFile(bytes), file.name);
    const text = formats.decodeSource(bytes);
    actions = [{ label: "Type it at the console", run: () => playground.type(`${text}\n`) }];
    const screens = formats.layOut(text);
    actions = undefined;
    await place(playground, screens, file.name);
  } catch (error) {
    playground.notify({ kind: "error", text: `${file.name}: ${messageOf(error)}`, actions });
  }
}

export async function openFiles(playground: Playground, files: File[]): Promise<void> {
  const formats = await loadFormats();
  for (const file of files) await openFile(playground, formats, file);
}
