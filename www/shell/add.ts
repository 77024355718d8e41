import { byId, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { version } from "../version";
import { addMachineControls } from "./machine-controls";
import type { Playground } from "./playground";
import { addThemeSwitch } from "./theme";

export function add(playground: Playground): void {
  addMachineControls(playground);
  addThemeSwitch(playground);
  byId("menu").append(el("p", { className: "version" }, `Version ${version}`));
  playground.on("panel", (panel) => {
    if (panel.element.matches("#panel-stack, #panel-field")) return;
    void attempt(async () => (await import("./docks/docks")).makeRoomFor(panel, playground));
  });
}
