import "./dialog.css";
import { closeButton, el } from "./dom";
import { returnToTyping } from "./typing";

/** Shows a modal dialog, which leaves the page when it closes. Typing then goes back where it was. */
export function showDialog(title: string, ...content: (Node | string)[]): HTMLDialogElement {
  const close = closeButton("Close", () => dialog.close());
  const dialog = el("dialog", { ariaLabel: title }, el("header", {}, el("h2", {}, title), close), ...content);
  dialog.addEventListener("close", () => {
    dialog.remove();
    if (document.activeElement === document.body) returnToTyping();
  });
  document.body.append(dialog);
  // A closing dialog gives the focus back at once to whatever had it. The `close` event comes too late for a quick key.
  returnToTyping();
  dialog.showModal();
  return dialog;
}
