// Keeps the line being edited, and its cursor, in xterm's own text field, where a screen reader looks for them.
import type { Playground } from "../shell/playground";

/** The `keyCode` of a key that an input method has taken. */
const INPUT_METHOD_KEY = 229;
/** xterm reads what an input method has typed in a later task. */
const SETTLE_MS = 50;

export function addLineMirror(playground: Playground): void {
  const { forth, terminal } = playground;
  const { textarea: field, element } = terminal;
  if (!field || !element) return;
  let isLent = false;
  let settling: number | undefined;

  const mirror = (): void => {
    // xterm also puts selected text in the field, for the browser to copy.
    if (isLent || document.activeElement !== field || terminal.hasSelection()) return;
    const { before = "", after = "" } = forth.typed_line() ?? {};
    if (field.value !== before + after) field.value = before + after;
    if (field.selectionStart !== before.length) field.setSelectionRange(before.length, before.length);
  };
  /** xterm takes the end of the field for what an input method has typed, so that gets an empty field. */
  const lend = (): void => {
    if (!isLent) field.value = "";
    isLent = true;
    clearTimeout(settling);
  };
  const takeBack = (): void => {
    settling = window.setTimeout(() => {
      isLent = false;
      mirror();
    }, SETTLE_MS);
  };
  const onKey = ({ keyCode, isComposing }: KeyboardEvent): void => {
    if (keyCode !== INPUT_METHOD_KEY || isComposing) return;
    lend();
    takeBack();
  };
  element.addEventListener("keydown", onKey, true);
  element.addEventListener("compositionstart", lend, true);
  element.addEventListener("compositionend", takeBack, true);
  // Forth may be the one that moves the focus, and cannot be asked until it has returned.
  field.addEventListener("focus", () => queueMicrotask(mirror));
  playground.on("change", mirror);
  mirror();
}
