// Everything that plugs into the shell. These run before the first prompt, so each only registers
// itself, and imports the rest when it is first used.

import { addEditor } from "./editor/add";
import { addExamples } from "./examples/add";
import { addExports } from "./export/export";
import { addFileCommands } from "./files/add";
import { addHelp } from "./help/add";
import { addLessons } from "./lessons/add";
import { addShare } from "./links/add";
import { addMedia } from "./media/media";
import { addModes } from "./modes/modes";
import { addPhoneField } from "./phone/phone";
import { addMachineControls } from "./shell/machine-controls";
import type { Playground } from "./shell/playground";
import { addThemeSwitch } from "./shell/theme";
import { addStackPanel } from "./stack/stack";
import { addStepping } from "./stepping/add";
import { addSaveIndicator } from "./storage/indicator";
import { addAnnouncer } from "./terminal/announcer";
import { addViews } from "./views/add";

export const features: ((playground: Playground) => void)[] = [
  addStackPanel,
  addLessons,
  addExamples,
  addEditor,
  addStepping,
  addViews,
  addHelp,
  addAnnouncer,
  addPhoneField,
  addModes,
  addMedia,
  addShare,
  addMachineControls,
  addFileCommands,
  addSaveIndicator,
  addExports,
  addThemeSwitch,
];
