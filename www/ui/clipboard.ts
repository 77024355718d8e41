import { el } from "./dom";

/** Call it from a click. It works at a plain http:// address too, which has no clipboard object. */
export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const focused = document.activeElement as HTMLElement | null;
    const field = el("textarea", { className: "unseen", value: text, readOnly: true });
    (focused?.closest("dialog") ?? document.body).append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    focused?.focus();
    if (!copied) throw new Error("The browser refused to copy. Select the text and copy it by hand.");
  }
}
