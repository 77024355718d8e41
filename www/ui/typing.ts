// Where the user last typed, so that the keys go there again after a dialog or a menu.
import { byId } from "./dom";

const FIELDS = "textarea, [contenteditable], input:is(:not([type]), [type=text], [type=search])";
let last: HTMLElement | undefined;

addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLElement && target.matches(FIELDS) && !target.closest("dialog, [readonly]")) last = target;
});

/** The console stands in for a field that is gone, or that would bring up a phone's keyboard over the page. */
export function returnToTyping(): void {
  if (!matchMedia("(pointer: coarse)").matches) last?.focus({ preventScroll: true });
  if (document.activeElement !== last) byId("terminal").querySelector("textarea")?.focus({ preventScroll: true });
}
