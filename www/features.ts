// Everything that plugs into the shell. These run before the first prompt, so each only registers
// itself, and imports the rest when it is first used.
import { addExamples } from "./examples/add";
import { addHelp } from "./help/add";
import { addLessons } from "./lessons/add";
import { addMedia } from "./media/media";
import { addModes } from "./modes/modes";
import { addPhoneField } from "./phone/phone";
import { addExports } from "./export/export";
import { addMachineControls } from "./shell/machine-controls";
import type { Playground } from "./shell/playground";
import { addThemeSwitch } from "./shell/theme";
import { addStackPanel } from "./stack/stack";
import { addSaveIndicator } from "./storage/indicator";
import { addAnnouncer } from "./terminal/announcer";

export const features: ((playground: Playground) => void)[] = [
  addStackPanel,
  addLessons,
  addExamples,
  addHelp,
  addAnnouncer,
  addPhoneField,
  addModes,
  addMachineControls,
  addMedia,
  addSaveIndicator,
  addExports,
  addThemeSwitch,
];
