import type { Playground } from "../shell/playground";
import { addFileCommands, addPasteOffer } from "./commands";
import { addSaveIndicator } from "./save-indicator";

export function add(playground: Playground): void {
  addFileCommands(playground);
  addPasteOffer(playground);
  addSaveIndicator(playground);
}
