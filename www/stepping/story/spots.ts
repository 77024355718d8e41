// Finds on the screen the places that a cell comes from and goes to.
import { stackBoxes } from "../../stack/places";
import { visibleRect } from "../../views/arrows";
import { memoryCellAt } from "../../views/memory/places";
import type { Spot } from "../../wasm/tali";

/** The view that shows each kind of place. */
export const VIEW_OF: Partial<Record<Spot["kind"], string>> = {
  Returns: "return-stack",
  Loop: "return-stack",
  Memory: "memory",
};

/** What shows the place, if anything in sight does. */
export function elementAt(spot: Spot): Element | undefined {
  const returns = (selector: string): Element[] => [...document.querySelectorAll(`#panel-return-stack ${selector}`)];
  const candidates = (): (Element | null | undefined)[] => {
    switch (spot.kind) {
      case "Stack":
        return [stackBoxes()[spot.at]];
      case "Returns":
        return [returns("td:last-child")[0], ...returns(".view-note")];
      case "Loop":
        return [returns(".loop td:last-child")[spot.at], returns("td:last-child")[0]];
      case "Memory":
        return [memoryCellAt(spot.at), document.querySelector("#panel-memory h2")];
      case "Local":
        return [document.querySelectorAll("#panel-stack .locals dd")[spot.at]];
      case "Floats":
        return [document.querySelector("#panel-stack .floats dd")];
      case "Console":
        return [
          document.querySelector("#terminal .xterm-cursor"),
          document.querySelector("#terminal .xterm-helper-textarea"),
        ];
      default:
        return [];
    }
  };
  return candidates().find((element) => visibleRect(element)) ?? undefined;
}
