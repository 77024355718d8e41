import "./images.css";
import type { Playground } from "../shell/playground";
import { showDialog } from "../ui/dialog";
import { button, el } from "../ui/dom";
import { download } from "../ui/download";
import { messageOf } from "../ui/notices";

const ROM_FILE = "tali.bin";

/** A Forth name may hold anything, and this one goes into a command line. */
function fileNameFor(word: string): string {
  return `${
    word
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join("-") ?? "turnkey"
  }.bin`;
}

export function downloadRom(playground: Playground): void {
  download(ROM_FILE, playground.tools.rom_image());
  playground.notify({
    id: "export",
    text: `${ROM_FILE} is the 32 KiB ROM, from $8000. Run it with: py65mon -m 65c02 -r ${ROM_FILE}`,
  });
}

export function askForTurnkey({ tools }: Playground): void {
  const word = el("input", {
    value: tools.likely_start() ?? "",
    required: true,
    autofocus: true,
    autocomplete: "off",
    autocapitalize: "none",
    spellcheck: false,
  });
  const commands = el("pre");
  const problem = el("p", { className: "notice error", role: "alert", hidden: true });
  const describe = (): void => {
    const file = fileNameFor(word.value);
    commands.textContent = `tali run --rom ${file}\npy65mon -m 65c02 -r ${file}`;
    problem.hidden = true;
  };
  const save = (event: Event): void => {
    event.preventDefault();
    try {
      download(fileNameFor(word.value), tools.turnkey_image(word.value.trim()));
      dialog.close();
    } catch (error) {
      problem.textContent = messageOf(error);
      problem.hidden = false;
    }
  };
  const form = el(
    "form",
    { className: "turnkey", oninput: describe, onsubmit: save },
    el("p", {}, "The image holds the ROM and all your definitions, and starts straight into one word."),
    el("label", {}, "Word to start", word),
    problem,
    el("p", {}, "Run it with either of these:"),
    commands,
    el("p", { className: "muted" }, "Blocks, the display and the lines that you have typed are not part of it."),
    el(
      "div",
      { className: "buttons" },
      button("Cancel", () => dialog.close()),
      el("button", { className: "primary" }, "Download"),
    ),
  );
  describe();
  const dialog = showDialog("Export a turnkey image", form);
  word.select();
}
