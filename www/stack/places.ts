// Where the stack's cells are on the screen, for whatever points at them.
import { byId } from "../ui/dom";
import { FORMATS, type Format } from "./formats";

/** The box of each place for a cell of the program's, whether or not one is there. The deepest comes first. */
export const stackBoxes = (): HTMLElement[] =>
  [...byId("panel-stack").querySelectorAll<HTMLElement>("li:not(.system) > .box")].reverse();

/** The boxes that hold a cell now. */
export const filledBoxes = (): HTMLElement[] => stackBoxes().filter((box) => box.parentElement?.dataset.value);

/** A cell, as the stack has been told to show cells. */
export function cellText(value: number): string {
  const format = byId("panel-stack").querySelector<HTMLElement>("[data-format]")?.dataset.format as Format;
  return FORMATS[format === "Binary" ? "Hex" : format](value);
}

/** On a phone, the pile lies on its side. */
export const isLying = (): boolean =>
  getComputedStyle(byId("panel-stack").querySelector("ul") ?? document.body).display === "flex";
