import type { Playground } from "../shell/playground";
import { addConsoleOffers, addFileCommands } from "./commands";
import { addImageCommands } from "./image-commands";
import { addSaveIndicator } from "./save-indicator";

export function add(playground: Playground): void {
  addFileCommands(playground);
  addConsoleOffers(playground);
  addSaveIndicator(playground);
  addImageCommands(playground);
}
