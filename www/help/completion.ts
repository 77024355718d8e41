// The words that Tab could not choose between, shown until the next key.
import "./completion.css";
import type { Playground } from "../shell/playground";
import { byId, el } from "../ui/dom";

const MOST_SHOWN = 24;
let shown: HTMLElement | undefined;

export function showCompletions({ terminal }: Playground, prefix: string, names: string[]): void {
  const more = names.length > MOST_SHOWN ? [`and ${names.length - MOST_SHOWN} more`] : [];
  const words = names.slice(0, MOST_SHOWN).flatMap((name) => [el("code", {}, name), " "]);
  const content = names.length > 0 ? [...words, ...more] : [`No word begins with “${prefix}”.`];
  const list = el("p", { className: "completions", role: "status" }, ...content);
  // Keep the list away from the line that is being typed.
  list.classList.toggle("above", terminal.buffer.active.cursorY > terminal.rows / 2);
  shown?.remove();
  shown = list;
  byId("terminal").append(list);
  const remove = (): void => list.remove();
  terminal.textarea?.addEventListener("keydown", remove, { once: true, capture: true });
  terminal.textarea?.addEventListener("blur", remove, { once: true });
}
