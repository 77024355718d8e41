// Decides which of the open panes are shown, and in which layout. All sizes are in rem.
//
// The pane that was used last is always shown. Each older one is shown if every pane then still has its least size.

export interface Size {
  width: number;
  height: number;
}

export const DOCKS = ["left", "top", "views"] as const;
export type Dock = (typeof DOCKS)[number];

/** Its size is the least at which it can do its job. */
export interface Pane extends Size {
  dock: Dock;
}

export interface Room extends Size {
  /** The height of the stepper and the phone's text field, which stay under the console. */
  controls: number;
  /** The height of the row of tabs, if there is one. */
  tabs?: number;
}

/**
 * In order of preference. `roomy` gives the stack a column. `crowded` lays it under the console. `low` does that too,
 * and gives the console's column the whole height: the editor, the display and the tabs move to its left.
 */
const LAYOUTS = ["roomy", "crowded", "low"] as const;
export type Layout = (typeof LAYOUTS)[number];

const GAP = 0.625;
const TABS_HEIGHT = 2.125;
const CONSOLE: Size = { width: 22, height: 5.5 };
const UPRIGHT_STACK: Size = { width: 17, height: 12 };
const LYING_STACK: Size = { width: 0, height: 6.25 };

const total = (lengths: number[]): number => lengths.reduce((sum, length) => sum + (length && length + GAP), -GAP);

function inColumn(...sizes: Size[]): Size {
  const width = Math.max(0, ...sizes.map((size) => size.width));
  return { width, height: Math.max(0, total(sizes.map((size) => size.height))) };
}

function inRow(...sizes: Size[]): Size {
  const height = Math.max(0, ...sizes.map((size) => size.height));
  return { width: Math.max(0, total(sizes.map((size) => size.width))), height };
}

/** The least size of each dock, and of the console's column. */
export function leastSizes(layout: Layout, panes: Pane[], room: Room): Record<Dock | "centre", Size> {
  const within = (dock: Dock): Pane[] => panes.filter((pane) => pane.dock === dock);
  const top = (layout === "low" ? inColumn : inRow)(...within("top"));
  const centre = inColumn(...(layout === "low" ? [] : [top]), CONSOLE, ...(layout === "roomy" ? [] : [LYING_STACK]), {
    width: 0,
    height: room.controls,
  });
  return { left: inColumn(...within("left")), top, views: inColumn(...within("views")), centre };
}

/** By how much the room is too small for these panes. */
function shortfall(layout: Layout, panes: Pane[], room: Room): number {
  const { left, top, centre, views } = leastSizes(layout, panes, room);
  const columns = [left, centre, views, ...{ roomy: [UPRIGHT_STACK], crowded: [], low: [top] }[layout]];
  const heightFor = (column: Size): number =>
    room.height - (layout === "low" && column === centre ? 0 : (room.tabs ?? 0));
  const tooHigh = columns.reduce((sum, column) => sum + Math.max(0, column.height - heightFor(column)), 0);
  return tooHigh + Math.max(0, inRow(...columns).width - room.width);
}

export interface Plan<P> {
  layout: Layout;
  shown: P[];
}

function bestPlan<P extends Pane>(panes: P[], room: Room): Plan<P> {
  const plans = LAYOUTS.map((layout) => {
    const shown = panes.slice(0, 1);
    const unavoidable = shortfall(layout, shown, room);
    for (const pane of panes.slice(1)) if (shortfall(layout, [...shown, pane], room) <= unavoidable) shown.push(pane);
    // Showing a newer pane counts for more than showing all the older ones.
    const worth = shown.reduce((sum, pane) => sum + 2 ** -panes.indexOf(pane), 0);
    return { layout, shown, unavoidable, worth };
  });
  return plans.reduce((best, next) =>
    (best.unavoidable - next.unavoidable || next.worth - best.worth) > 0 ? next : best,
  );
}

/** `panes` has the one that was used last first. */
export function plan<P extends Pane>(panes: P[], room: Room): Plan<P> {
  const withoutTabs = bestPlan(panes, room);
  if (withoutTabs.shown.length === panes.length) return withoutTabs;
  return bestPlan(panes, { ...room, tabs: TABS_HEIGHT });
}
