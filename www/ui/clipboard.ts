import { el } from "./dom";

/** Copies text, and must be called from a click. It also works over plain http://, which has no clipboard API. */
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
