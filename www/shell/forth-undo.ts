// Tells the user that another Forth has taken the place of theirs, where the old one is, and how to get it back.
import type { SavedForth } from "../storage/visits";
import { dismiss } from "../ui/notices";
import type { Playground } from "./playground";

const ID = "forth-replaced";

/** The Forth that was replaced. */
export interface ReplacedForth {
  hadWords: boolean;
  undo(): Promise<unknown>;
}

/** Call it before the Forth is replaced. */
export const markForth = ({ forth, workspace }: Playground): ReplacedForth => ({
  hadWords: forth.my_words() !== "",
  undo: workspace.undoPoint(),
});

/** If the old Forth had words, the offer outlasts typing, because their loss may only be noticed some lines later. */
export function offerForthBack(playground: Playground, text: string, { hadWords, undo }: ReplacedForth): void {
  const run = async (): Promise<void> => {
    const replaced = markForth(playground);
    await undo();
    if (replaced.hadWords) offerForthBack(playground, "The earlier Forth is back.", replaced);
    playground.terminal.focus();
  };
  const where = hadWords ? " The words from before are under Menu, Recover." : "";
  playground.notify({ id: ID, text: text + where, actions: [{ label: "Undo", run }] });
  const end = (): void => {
    for (const stop of stops) stop();
    dismiss(ID);
  };
  const stops = [
    playground.on("replace", end),
    ...(hadWords ? [] : [playground.on("prompt", () => playground.workspace.isUntouched || end())]),
  ];
}

export async function restoreWithUndo(playground: Playground, saved: SavedForth, text: string): Promise<void> {
  const replaced = markForth(playground);
  await playground.workspace.restore(saved);
  offerForthBack(playground, text, replaced);
}
