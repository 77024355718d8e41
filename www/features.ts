// Everything that plugs into the page, in the order of the buttons. Each folder's `add` runs before the
// first prompt, so it only registers the feature, and imports the rest when that is first used.

import { add as board } from "./board/add";
import { add as classroom } from "./classroom/add";
import { add as editor } from "./editor/add";
import { add as examples } from "./examples/add";
import { add as exports } from "./exports/add";
import { add as files } from "./files/add";
import { add as help } from "./help/add";
import { add as lessons } from "./lessons/add";
import { add as links } from "./links/add";
import { add as media } from "./media/add";
import { add as projects } from "./projects/add";
import { add as remarks } from "./remarks/add";
import { add as roms } from "./roms/add";
import { add as run } from "./run/add";
import { add as serial } from "./serial/add";
import { add as shell } from "./shell/add";
import type { Playground } from "./shell/playground";
import { add as stack } from "./stack/add";
import { add as stepping } from "./stepping/add";
import { add as terminal } from "./terminal/add";
import { add as views } from "./views/add";
import { add as words } from "./words/add";

type Feature = (playground: Playground) => void;

const withTerminal =
  (add: Feature): Feature =>
  (playground) =>
    playground.terminalIfAny ? add(playground) : playground.on("terminal", () => add(playground));

export const features: Feature[] = [
  stack,
  lessons,
  examples,
  editor,
  stepping,
  views,
  help,
  withTerminal(terminal),
  links,
  media,
  board,
  words,
  run,
  files,
  exports,
  serial,
  projects,
  withTerminal(remarks),
  classroom,
  shell,
  roms,
];
