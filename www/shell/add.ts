import { byId, el } from "../ui/dom";
import { version } from "../version";
import { addMachineControls } from "./machine-controls";
import type { Playground } from "./playground";
import { addRoom } from "./room";
import { addThemeSwitch } from "./theme";

export function add(playground: Playground): void {
  addMachineControls(playground);
  addThemeSwitch(playground);
  byId("menu").append(el("p", { className: "version" }, `Version ${version}`));
  addRoom(playground);
}
