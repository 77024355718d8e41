// xterm.js is a third of the workbench's first download, and a program that only draws needs none of it.
import type { Playground } from "../shell/playground";

export const fetchTerminal = () => import("./terminal");

export async function loadTerminal(playground: Playground): Promise<void> {
  const { createTerminal } = await fetchTerminal();
  if (playground.terminalIfAny) return;
  playground.attach(createTerminal());
  // The features that have waited for the terminal have yet to hear of the mode.
  playground.showAs(playground.mode);
}
