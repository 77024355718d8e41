import type { Playground } from "../shell/playground";

/** Opens the help panel at a word, or with none, ready for one to be typed. */
export async function showHelp(playground: Playground, name: string): Promise<void> {
  const panel = playground.panel("help");
  await panel?.open();
  const query = panel?.element.querySelector("input");
  if (!query) return;
  query.value = name;
  query.dispatchEvent(new Event("input"));
  if (!name) query.focus();
}
