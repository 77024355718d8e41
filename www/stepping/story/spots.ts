// Finds on the screen the places that a cell comes from and goes to, by asking the panel that shows each.
import type { Anchor } from "../../shell/panel";
import type { Playground } from "../../shell/playground";
import { cursorAnchors } from "../../terminal/cursor";
import { visibleRect } from "../../views/arrows";
import type { Spot } from "../../wasm/tali";

/** The view that shows each kind of spot. The user may have closed it. */
export const VIEW_OF: Partial<Record<Spot["kind"], string>> = {
  Returns: "return-stack",
  Loop: "return-stack",
  Memory: "memory",
};

const PANEL_OF: typeof VIEW_OF = { ...VIEW_OF, Stack: "stack", Local: "stack", Floats: "stack" };

/** What shows the spot, if anything in sight does. */
export function anchorOf(spot: Spot, playground: Playground): Anchor | undefined {
  const anchors =
    spot.kind === "Console"
      ? cursorAnchors(playground.terminal)
      : playground.panel(PANEL_OF[spot.kind] ?? "")?.anchorsFor(spot);
  return anchors?.find((anchor) => visibleRect(anchor?.element));
}
