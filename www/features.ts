// Everything that plugs into the shell. These run before the first prompt, so each only registers
// itself, and imports the rest when it is first used.
import { addMedia } from "./media/media";
import { addMachineControls } from "./shell/machine-controls";
import type { Playground } from "./shell/playground";
import { addThemeSwitch } from "./shell/theme";
import { addStackPanel } from "./stack/stack";
import { addSaveIndicator } from "./storage/indicator";

export const features: ((playground: Playground) => void)[] = [
  addStackPanel,
  addMachineControls,
  addMedia,
  addSaveIndicator,
  addThemeSwitch,
];
