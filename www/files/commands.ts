import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";

export function addFileCommands(playground: Playground): void {
  const add = (id: string, label: string, run: () => unknown): unknown =>
    playground.addCommand({ id, label, place: "work", run });
  const open = (files: FileList | null | undefined): void => {
    const chosen = [...(files ?? [])];
    void attempt(async () => (await import("./import")).openFiles(playground, chosen));
  };

  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true, hidden: true });
  picker.onchange = (): void => {
    open(picker.files);
    picker.value = "";
  };
  document.body.append(picker);

  add("open", "Open a file…", () => picker.click());
  add("recover", "Recover…", async () => (await import("./recover")).recover(playground));

  playground.on("editText", ({ name, text }) => {
    void attempt(async () => (await import("./word-source")).editAsFile(playground, name, text));
  });

  // Captured, so that the editor does not take a dropped file for text to insert.
  for (const name of ["dragover", "dragleave", "drop"] as const) {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle("dropping", name === "dragover");
      if (name === "drop") open(event.dataTransfer.files);
    };
    addEventListener(name, onDrag, { capture: true });
  }
}

export function addPasteOffer(playground: Playground): void {
  playground.on("failure", () => {
    const { forth } = playground;
    const held = forth.take_held_paste();
    if (!held) return;
    // The tools watch for the failed line as the user mends it, so the keys wait for them.
    const ticket = forth.keep_place();
    playground
      .loadTools()
      .catch(() => {})
      .then(() => forth.type_in_place(ticket, ""));
    void attempt(async () => (await import("./held-paste")).offerRestOfPaste(playground, held));
  });
}
