import type { Playground } from "../shell/playground";
import { addFileCommands } from "./commands";
import { addImageCommands } from "./image-commands";
import { addSaveIndicator } from "./save-indicator";

export function add(playground: Playground): void {
  addFileCommands(playground);
  addSaveIndicator(playground);
  addImageCommands(playground);
}
