// What the console offers on the way to the editor: the rest of a paste that failed, and the source beside `see`.
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { dismiss } from "../ui/notices";
import { grouped } from "../ui/numbers";
import { editAsFile, editButtons, findSource } from "./word-source";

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

export async function showSourceBesideSee(playground: Playground, name: string): Promise<void> {
  const source = await findSource(playground, name);
  if (!source) return;
  const { remarkBeside } = await import("../remarks/remarks");
  const buttons = editButtons(playground, name, source).flatMap((button) => [" ", button]);
  remarkBeside(playground, "Its source: ", el("code", { className: "seen-source" }, source.text), ...buttons);
}
