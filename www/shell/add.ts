import { byId } from "../ui/dom";
import { attempt } from "../ui/notices";
import { version } from "../version";
import { addMachineControls } from "./machine-controls";
import type { Playground } from "./playground";
import { addThemeSwitch } from "./theme";

export function add(playground: Playground): void {
  byId("version").textContent = `v${version}`;
  addMachineControls(playground);
  addThemeSwitch(playground);
  playground.on("panel", (panel) => {
    if (panel.element.matches("#panel-stack, #panel-field")) return;
    void attempt(async () => (await import("./docks/docks")).makeRoomFor(panel, playground));
  });
}
