// Gives a ROM its labels.
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { messageOf } from "../ui/notices";
import { grouped } from "../ui/numbers";
import { OpenedRom } from "../wasm/tali";

/** Needs the tools. Rejects if the file holds no labels. */
export async function readLabels(file: File): Promise<string> {
  const formats = await loadFormats();
  try {
    formats.checkFileSize(file.name, file.size);
    const text = formats.decodeSource(new Uint8Array(await file.arrayBuffer()));
    OpenedRom.count_labels(text);
    return text;
  } catch (error) {
    throw new Error(`${file.name}: ${messageOf(error)}`);
  }
}

/** For the ROM that is running, which goes on from its last prompt. */
export async function useLabels(playground: Playground, file?: File): Promise<void> {
  const { workspace, forth } = playground;
  if (!file) return;
  if (!forth.is_foreign()) throw new Error(`${file.name} is a file of labels. Open it together with its ROM.`);
  const [text, files, { fitName }] = await Promise.all([readLabels(file), workspace.files(), loadFormats()]);
  const name = workspace.project.facts.labels ?? files.freeName(fitName(file.name));
  files.write(name, text);
  await workspace.changeRom({ labels: name });
  playground.notify({ id: "labels", text: `This ROM now has ${grouped(OpenedRom.count_labels(text))} labels.` });
}
