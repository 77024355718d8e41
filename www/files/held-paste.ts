// After an error in a paste, the rest of it waits, to be typed after all or opened in the editor.
import type { Playground } from "../shell/playground";
import { dismiss } from "../ui/notices";
import { grouped } from "../ui/numbers";
import { editAsFile } from "./word-source";

export function offerRestOfPaste(playground: Playground, paste: string, rest: string): void {
  const { terminal } = playground;
  const lines = rest.trim().split("\n").length;
  const count = lines === 1 ? "last line was" : `other ${grouped(lines)} lines were`;
  const typeRest = (): void => {
    terminal.focus();
    // As a paste, so that another error holds it back again.
    terminal.paste(rest);
  };
  playground.notify({
    id: "paste",
    kind: "warning",
    text: `A pasted line failed, so the ${count} held back.`,
    actions: [
      { label: "Open the paste in the editor", run: () => editAsFile(playground, "pasted.fs", paste) },
      { label: "Type the rest", run: typeRest },
    ],
  });
  const end = (): void => {
    dismiss("paste");
    stopWaiting();
    terminal.element?.removeEventListener("paste", end, true);
  };
  const stopWaiting = playground.on("replace", end);
  terminal.element?.addEventListener("paste", end, true);
}
