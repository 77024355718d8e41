// Which keys are Forth's, and which stay the browser's.
import { DELETE_WORD } from "../shell/line-keys";
import type { Playground } from "../shell/playground";
import { byId } from "../ui/dom";

/**
 * Letters with Ctrl. EDITING belongs to the line editor, and BROWSING stays the browser's even while a program runs.
 */
const EDITING = /^[abcdefhnpuw]$/;
const BROWSING = /^[lrtv\d+=-]$/;

/** On a Cyrillic or Greek layout, a shortcut goes by the place of its key. */
const letterOf = ({ key, code }: KeyboardEvent): string =>
  (key.length === 1 && key > "~" ? code.replace(/^Key|^Digit/, "") : key).toLowerCase();

export function addKeys(playground: Playground): void {
  const { forth, terminal } = playground;
  playground.onKey((event) => {
    const { key, ctrlKey, altKey, shiftKey } = event;
    const [letter, line] = [letterOf(event), forth.typed_line()];
    if (/^F\d+$/.test(key)) return line !== undefined || /^F(5|6|11|12)$/.test(key);
    // Alt-D goes to the address bar. Ctrl with Alt is AltGr, which types a character.
    if (!ctrlKey)
      return altKey && line !== undefined && /^([d\d]|home)$/.test(letter) && !/Mac/.test(navigator.platform);
    if (altKey) return false;
    if (line && key === "Backspace") {
      // The terminal would send this as a plain backspace.
      if (event.type === "keydown") terminal.input(DELETE_WORD);
      return true;
    }
    if (/^(Tab|Page)/.test(key)) return true;
    if (letter.length > 1) return false;
    if (shiftKey || BROWSING.test(letter) || (letter === "c" && terminal.hasSelection())) return true;
    // Ctrl-F moves right only where there is something to the right, and otherwise finds.
    return line !== undefined && (!EDITING.test(letter) || (letter === "f" && !line.after));
  });
  // After a key that took the focus away, xterm still waits for its release, and drops what an input method types.
  terminal.textarea?.addEventListener("focus", ({ target }) => target?.dispatchEvent(new KeyboardEvent("keyup")));
  // Clear the selection after a copy, so that a second Ctrl-C stops the program.
  byId("terminal").addEventListener("copy", () => terminal.clearSelection());
}
