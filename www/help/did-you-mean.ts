// A note beside "Undefined word": the words that are spelt much like it, or the library that has it.
import "./offer.css";
import type { Terminal } from "@xterm/xterm";
import { OLDER_LINE } from "../shell/line-keys";
import type { Playground } from "../shell/playground";
import { enterLines, retype } from "../terminal/enter";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { entriesFor } from "./glossary";
import { showHelp } from "./show";

/** Puts the line back at the prompt with `right` in place of `wrong`. If it was not typed there, explains `right`. */
async function correct(playground: Playground, wrong: string, right: string): Promise<void> {
  const { forth, terminal } = playground;
  forth.type_text(OLDER_LINE);
  forth.run_now();
  const words = forth.typed_line()?.before.split(" ") ?? [];
  const wasTyped = words.includes(wrong);
  retype(playground, wasTyped ? words.map((word) => (word === wrong ? right : word)).join(" ") : "");
  terminal.focus();
  if (!wasTyped) await showHelp(playground, right);
}

function advice(playground: Playground, name: string): (Node | string)[] {
  const offer = (label: string, run: () => unknown): HTMLElement => button(label, () => attempt(run));
  if (name.toLowerCase() === "help") return [offer("Open help", () => showHelp(playground, ""))];
  const spellings = playground.tools.suggestions(name).slice(0, 3);
  const choices = spellings.map((right) => offer(right, () => correct(playground, name, right)));
  const question = choices.length > 0 ? ["Did you mean ", ...choices.flatMap((it) => [" or ", it]).slice(1), "?"] : [];
  const [entry] = entriesFor(name);
  const line = entry?.library ? `require ${entry.library}` : entry?.wordlist && `${entry.wordlist}-wordlist >order`;
  if (!line) return question;
  return [
    ...question,
    question.length > 0 ? " Or it needs " : "It needs ",
    offer(line, () => enterLines(playground, [line])),
  ];
}

/** Shows the note after the last line of output, or under it if there is no room, until Forth moves on. */
function showBeside(terminal: Terminal, note: HTMLElement): void {
  const { active } = terminal.buffer;
  const promptRow = active.baseY + active.cursorY;
  const used = active.getLine(promptRow - 1)?.translateToString(true).length ?? 0;
  const fits = used + 2 + note.textContent.length <= terminal.cols;
  const marker = terminal.registerMarker(fits ? -1 : 0);
  const decoration = terminal.registerDecoration({ marker, x: fits ? used + 2 : 2, layer: "top" });
  decoration?.onRender((element) => note.isConnected || element.append(note));
  const watch = terminal.onWriteParsed(() => {
    const { baseY, cursorY, cursorX } = terminal.buffer.active;
    if (baseY + cursorY === marker.line + (fits ? 1 : 0) && (fits || cursorX === 0)) return;
    watch.dispose();
    marker.dispose();
  });
}

export function suggest(playground: Playground, name: string): void {
  const { terminal, forth } = playground;
  terminal.write("", () => {
    const { active } = terminal.buffer;
    const row = active.baseY + active.cursorY;
    const rows = [row - 2, row - 1].map((index) => active.getLine(index)?.translateToString(true));
    // In a paste, later lines have already pushed the message away.
    if (!forth.typed_line() || !/Undefined word.*$/.test(rows.join("")) || / ok$/.test(rows.join(""))) return;
    const content = advice(playground, name);
    if (content.length > 0) showBeside(terminal, el("span", { className: "did-you-mean", role: "status" }, ...content));
  });
}
