import { addMachineControls } from "./machine-controls";
import type { Playground } from "./playground";
import { addThemeSwitch } from "./theme";

export function add(playground: Playground): void {
  addMachineControls(playground);
  addThemeSwitch(playground);
}
