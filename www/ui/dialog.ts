import "./dialog.css";
import { closeButton, el } from "./dom";

/** Shows a modal dialog, which leaves the page when it closes. */
export function showDialog(title: string, ...content: (Node | string)[]): HTMLDialogElement {
  const close = closeButton("Close", () => dialog.close());
  const dialog = el("dialog", { ariaLabel: title }, el("header", {}, el("h2", {}, title), close), ...content);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
