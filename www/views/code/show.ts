import type { Playground } from "../../shell/playground";
import { attempt } from "../../ui/notices";

/** Opens the Code view on the word whose code starts at `start`. */
export function showCode(playground: Playground, start: number | undefined): void {
  void attempt(async () => {
    const panel = playground.panel("code");
    await panel?.open();
    if (start !== undefined) panel?.element.dispatchEvent(new CustomEvent("choose", { detail: start }));
  });
}
