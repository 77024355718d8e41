// The sizes that the user drags the docks and the views to.
import { byId } from "../../ui/dom";
import type { Panel } from "../panel";
import type { Playground } from "../playground";
import { recall, remember } from "../preferences";
import { splitter } from "./splitter";

const DOCKS = [
  { id: "dock-left", edge: "right", label: "Width of the left column", leastRem: 12 },
  { id: "dock-views", edge: "left", label: "Width of the views", leastRem: 16 },
  { id: "dock-right", edge: "left", label: "Width of the data stack", leastRem: 12 },
  { id: "dock-top", edge: "bottom", label: "Height above the console", leastRem: 6 },
] as const;
/** The most of the window that one dock can take. */
const LARGEST_SHARE = 0.6;
const LOWEST_VIEW_REM = 5;

export const rem = (): number => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
const clamp = (least: number, value: number, most: number): number => Math.max(least, Math.min(value, most));

/** A dock's size is kept as a share of the window, so that it carries over from a laptop to a projector. */
export function addDockSplitters(playground: Playground): void {
  for (const { id, edge, label, leastRem } of DOCKS) {
    const dock = byId(id);
    const isHeight = edge === "bottom";
    const room = (): number => (isHeight ? innerHeight : innerWidth);
    const apply = (percent: number): void =>
      dock.style.setProperty(
        "--dragged",
        percent > 0 ? `max(${leastRem}rem, ${percent}${isHeight ? "vh" : "vw"})` : "",
      );
    const resize = (size?: number): void => {
      const percent = size === undefined ? 0 : (100 * clamp(leastRem * rem(), size, LARGEST_SHARE * room())) / room();
      apply(percent);
      remember(playground, id, String(percent));
    };
    apply(Number(recall(playground, id)));
    dock.append(splitter({ label, edge, room, resize, size: () => (isHeight ? dock.offsetHeight : dock.offsetWidth) }));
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
      const least = LOWEST_VIEW_REM * rem();
      const own = clamp(least, size ?? 0, both - least);
      shareOut(size === undefined ? [] : heights.toSpliced(index, 2, own, both - own));
    };
    const label = `Height of ${box.ariaLabel}`;
    box.after(
      splitter({ label, edge: "between", resize, size: () => box.offsetHeight, room: () => dock.offsetHeight }),
    );
  });
}
