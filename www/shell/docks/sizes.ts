// The sizes that the user drags the docks and the views to.
import { byId } from "../../ui/dom";
import type { Panel } from "../panel";
import type { Playground } from "../playground";
import { recall, remember } from "../preferences";
import type { Size } from "./plan";
import { splitter } from "./splitter";

const SPLITTERS = [
  { dock: "left", edge: "right", label: "Width of the left column" },
  { dock: "views", edge: "left", label: "Width of the views" },
  { dock: "right", edge: "left", label: "Width of the data stack" },
  { dock: "top", edge: "bottom", label: "Height above the console" },
] as const;
/** The most of the window that one dock can take. */
const LARGEST_SHARE = 0.6;

export const rem = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
const clamp = (least: number, value: number, most: number): number => Math.max(least, Math.min(value, most));

/** A panel's style sheet states it, in rem. */
export function leastSizeOf(panel: Element): Size {
  const style = getComputedStyle(panel);
  const least = (side: string): number => Number(style.getPropertyValue(`--least-${side}`));
  return { width: least("width"), height: least("height") };
}

/** A dock's size is kept as a share of the window, so that it carries over from a laptop to a projector. */
export function addDockSplitters(playground: Playground): void {
  for (const { dock, edge, label } of SPLITTERS) {
    const box = byId(`dock-${dock}`);
    const isHeight = edge === "bottom";
    const room = (): number => (isHeight ? innerHeight : innerWidth);
    const apply = (percent: number): void =>
      byId("workbench").style.setProperty(
        `--dragged-${dock}`,
        percent > 0 ? `${percent}${isHeight ? "vh" : "vw"}` : "",
      );
    const resize = (size?: number): void => {
      const percent = size === undefined ? 0 : (100 * clamp(1, size, LARGEST_SHARE * room())) / room();
      apply(percent);
      remember(playground, box.id, String(percent));
    };
    apply(Number(recall(playground, box.id)));
    box.append(splitter({ label, edge, room, resize, size: () => (isHeight ? box.offsetHeight : box.offsetWidth) }));
  }
}

/** Puts a splitter between each two of these views, which start again from their usual heights. */
export function divideViews(views: Panel[]): void {
  const dock = byId("dock-views");
  const boxes = views.map((view) => view.element);
  const shareOut = (heights: number[]): void => {
    for (const [index, box] of boxes.entries()) box.style.setProperty("--share", String(heights[index] ?? ""));
  };
  for (const old of dock.querySelectorAll("[data-edge=between]")) old.remove();
  shareOut([]);
  boxes.slice(0, -1).forEach((box, index) => {
    const resize = (size?: number): void => {
      const heights = boxes.map(({ offsetHeight }) => offsetHeight);
      const both = box.offsetHeight + (heights[index + 1] ?? 0);
      const least = (view = box): number => leastSizeOf(view).height * rem();
      const own = clamp(least(), size ?? 0, both - least(boxes[index + 1]));
      shareOut(size === undefined ? [] : heights.toSpliced(index, 2, own, both - own));
    };
    const label = `Height of ${box.ariaLabel}`;
    box.after(
      splitter({ label, edge: "between", resize, size: () => box.offsetHeight, room: () => dock.offsetHeight }),
    );
  });
}
