// The keyboard of a program that has no console in sight: `key` gets what a terminal would send.
import type { Playground } from "../shell/playground";

const NAMED: Record<string, string> = {
  Enter: "\r",
  Backspace: "\x7f",
  Escape: "\x1b",
  ArrowUp: "\x1b[A",
  ArrowDown: "\x1b[B",
  ArrowRight: "\x1b[C",
  ArrowLeft: "\x1b[D",
};

export function passKey({ forth }: Playground, event: KeyboardEvent): void {
  const { key, target, ctrlKey, altKey, metaKey } = event;
  const text = NAMED[key] ?? ([...key].length === 1 ? key : "");
  const isShortcut = (ctrlKey || altKey || metaKey) && !event.getModifierState("AltGraph");
  const isForOther =
    target instanceof Element &&
    target.closest(/^( |Enter)$/.test(key) ? "button, input, textarea" : "input, textarea");
  // At the prompt, the keys would make a line of Forth that nobody sees.
  const isAtPrompt = !forth.is_in_run() && forth.typed_line() !== undefined;
  if (!text || isShortcut || isForOther || isAtPrompt || forth.activity() === "ended") return;
  event.preventDefault();
  forth.type_text(text);
}
