import type { Playground } from "../shell/playground";
import { button } from "../ui/dom";
import { attempt } from "../ui/notices";

export function sourceButton(playground: Playground, name: string): HTMLButtonElement {
  const show = async (): Promise<void> => (await import("../files/word-source")).showSource(playground, name);
  return Object.assign(
    button("Source", () => attempt(show), "link source"),
    { ariaLabel: `Source of ${name}` },
  );
}
