// Asks where on the drive some screens should go.

import { LAST_BLOCK, type Screen, same } from "../formats/screen";
import { showDialog } from "../ui/dialog";
import { button, el, setText } from "../ui/dom";
import { nameBlocks, numbersOf } from "./transfer";

export interface PlaceQuestion {
  title: string;
  /** On the button, while nothing would be replaced. */
  verb: string;
  /** Suggest free blocks, rather than the screens' own numbers, if those are in use. */
  startFree?: boolean;
}

/** A drive, in the machine or not. */
interface UsedBlocks {
  used(): number[];
  read(number: number): Uint8Array;
}

/** The blocks that would lose something. One that already holds the same bytes would not. */
const clashesOf = (screens: Screen[], used: Set<number>, drive: UsedBlocks): number[] =>
  numbersOf(screens.filter(({ number, bytes }) => used.has(number) && !same(bytes, drive.read(number))));

/** The lowest block from 1 on at which a run of `length` blocks is free. */
function firstFree(length: number, used: Set<number>): number | undefined {
  let first = 1;
  for (let number = 1; number <= LAST_BLOCK; number++) {
    if (used.has(number)) first = number + 1;
    else if (number - first + 1 === length) return first;
  }
  return undefined;
}

/** Resolves to the screens with their new numbers, or to nothing if the user declines. */
export function choosePlace(
  screens: Screen[],
  drive: UsedBlocks,
  question: PlaceQuestion,
): Promise<Screen[] | undefined> {
  const used = new Set(drive.used());
  const own = screens[0]?.number ?? 1;
  const length = (screens.at(-1)?.number ?? own) - own + 1;
  const free = firstFree(length, used);
  const movedTo = (first: number): Screen[] =>
    screens.map(({ number, bytes }) => ({ number: number - own + first, bytes }));
  const clashesAt = (first: number): number[] => clashesOf(movedTo(first), used, drive);

  const suggested = question.startFree && clashesAt(own).length > 0 ? (free ?? own) : own;
  const [min, max] = [String(Math.min(own, 1)), String(LAST_BLOCK - length + 1)];
  const field = el("input", { type: "number", required: true, min, max, value: String(suggested) });
  const outcome = el("p", { role: "status" });
  const accept = el("button", { className: "primary" });
  const useFree = button("Use free blocks", () => {
    field.value = String(free);
    describe();
    accept.focus();
  });
  const describe = (): void => {
    const first = field.valueAsNumber;
    const clashes = field.validity.valid ? clashesAt(first) : [];
    const moved = first !== own && screens.length > 1 ? " Block numbers in their text are not changed." : "";
    const effect =
      clashes.length > 0
        ? `This replaces what is in ${nameBlocks(clashes)}, and can be undone.`
        : "Nothing is replaced.";
    const where = (): string => `Writes ${nameBlocks(numbersOf(movedTo(first)))}. ${effect}${moved}`;
    setText(outcome, field.validity.valid ? where() : `Choose a block from ${min} to ${max}.`);
    setText(accept, clashes.length > 0 ? "Replace" : question.verb);
    useFree.hidden = clashes.length === 0 || free === undefined;
  };
  describe();

  return new Promise((resolve) => {
    const buttons = el(
      "div",
      { className: "buttons" },
      button("Cancel", () => dialog.close()),
      useFree,
      accept,
    );
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      resolve(movedTo(field.valueAsNumber));
      dialog.close();
    };
    const form = el("form", { oninput: describe, onsubmit }, el("label", {}, "First block ", field), outcome, buttons);
    const dialog = showDialog(question.title, form);
    dialog.addEventListener("close", () => resolve(undefined));
    field.select();
  });
}

/** As `choosePlace`, but screens that would replace nothing go to their own blocks without a question. */
export async function choosePlaceIfTaken(
  screens: Screen[],
  drive: UsedBlocks,
  question: PlaceQuestion,
): Promise<Screen[] | undefined> {
  return clashesOf(screens, new Set(drive.used()), drive).length > 0 ? choosePlace(screens, drive, question) : screens;
}
