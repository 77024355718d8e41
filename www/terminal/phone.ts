// Touch screens get a real text field, since their keyboards garble what is typed into xterm.

import type { Playground } from "../shell/playground";
import { byId } from "../ui/dom";
import { attempt } from "../ui/notices";

export function addPhoneField(playground: Playground): void {
  const touch = matchMedia("(pointer: coarse)");
  const narrow = matchMedia("(width <= 480px)");
  const load = () => import("./phone-field");
  const panel = playground.addPanel({ id: "field", title: "Text field", dock: "bottom", bare: true, load });
  const adapt = (): void => {
    const { textarea } = playground.terminal;
    if (textarea) textarea.inputMode = touch.matches ? "none" : "";
    if (touch.matches || (narrow.matches && !playground.mode.embed)) void attempt(() => panel.open());
    else panel.close();
  };
  touch.onchange = adapt;
  narrow.onchange = adapt;
  playground.on("mode", adapt);
  byId("terminal").addEventListener("click", () => touch.matches && panel.element.querySelector("input")?.focus());
}
