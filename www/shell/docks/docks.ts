// Shares the docks among the open panels. The most recently opened panels are shown, and the rest become tabs.
import "./docks.css";
import { button, byId } from "../../ui/dom";
import type { Panel } from "../panel";
import type { Playground } from "../playground";
import { addDockSplitters, divideViews, rem } from "./sizes";
import { Tabs } from "./tabs";

const SHARED_DOCKS = { "dock-left": "Left column", "dock-top": "Above the console", "dock-views": "Open views" };
const GAP_REM = 0.625;
const TABS_REM = 2.125;

const inPageOrder = (panels: Panel[]): Panel[] =>
  panels.toSorted((a, b) => (a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));

/** The first panel, and each later one that there is still room for. */
function fitting(panels: Panel[], roomRem: number): Panel[] {
  let left = roomRem + GAP_REM;
  return panels.filter(({ element }, index) => {
    const needed = Number(getComputedStyle(element).getPropertyValue("--least-height")) + GAP_REM;
    const fits = index === 0 || needed <= left;
    if (fits) left -= needed;
    return fits;
  });
}

class Docks {
  readonly #main = byId("dock-views").parentElement ?? document.body;
  readonly #docks = Object.entries(SHARED_DOCKS).map(([id, label]) => ({
    dock: byId(id),
    tabs: new Tabs(label, (panel) => this.#choose(panel)),
  }));
  readonly #phoneTabs = new Tabs("Open panels", (panel) => this.#choose(panel));
  readonly #watcher = new MutationObserver(() => this.#arrange());
  readonly #enlargers = new Map<Panel, HTMLElement>();
  /** The open panels, with the most recently opened or chosen first. */
  #panels: Panel[] = [];
  /** One view has the whole column. */
  isEnlarged = false;
  #shownViews = "";

  constructor(playground: Playground) {
    // Wait for the next frame, because a ResizeObserver must not change the sizes that it observes.
    const sizes = new ResizeObserver(() => requestAnimationFrame(() => this.#arrange()));
    for (const { dock, tabs } of this.#docks) {
      dock.prepend(tabs.element);
      sizes.observe(dock, { box: "border-box" });
    }
    sizes.observe(this.#main);
    byId("dock-left").before(this.#phoneTabs.element);
    addDockSplitters(playground);
  }

  bringForward(panel: Panel): void {
    if (!this.#panels.includes(panel)) this.#adopt(panel);
    this.#panels = [panel, ...this.#panels.filter((other) => other !== panel)];
    this.#arrange();
  }

  #adopt(panel: Panel): void {
    const { element } = panel;
    this.#watcher.observe(element, { attributeFilter: ["hidden"] });
    if (!element.matches("#dock-views > *")) return;
    const toggle = (): void => {
      this.isEnlarged = !this.isEnlarged;
      this.bringForward(panel);
    };
    const enlarger = button("", toggle, "close enlarge");
    Object.assign(enlarger, { ariaLabel: `Enlarge ${element.ariaLabel}`, title: "One view at a time, with tabs" });
    element.querySelector(":scope > header > .close")?.before(enlarger);
    this.#enlargers.set(panel, enlarger);
  }

  get #isOneColumn(): boolean {
    return getComputedStyle(this.#main).display === "flex";
  }

  /** Shows a tab's panel. On a phone, choosing the visible panel's tab hides it, to leave room for the console. */
  #choose(panel: Panel): void {
    const putsAway = this.#isOneColumn && panel.isShown;
    for (const other of this.#panels) other.isBehind = putsAway;
    this.bringForward(panel);
  }

  #openIn(...docks: HTMLElement[]): Panel[] {
    return this.#panels.filter(({ isOpen, element }) => isOpen && docks.some((dock) => dock.contains(element)));
  }

  #arrange(): void {
    const all = this.#openIn(...this.#docks.map(({ dock }) => dock));
    const isOneColumn = this.#isOneColumn;
    if (isOneColumn) this.#showOnly(all.filter((panel) => !panel.isBehind).slice(0, 1), all);
    this.#phoneTabs.show(isOneColumn ? inPageOrder(all) : []);
    for (const { dock, tabs } of this.#docks) {
      const open = isOneColumn ? [] : this.#openIn(dock);
      // Show one panel first, because an empty dock has no size to measure.
      this.#showOnly(open.slice(0, 1), open.slice(0, 1));
      this.#showOnly(this.#fittingIn(dock, open), open);
      tabs.show(inPageOrder(open));
    }
    this.#arrangeViews(inPageOrder(this.#openIn(byId("dock-views"))));
  }

  #fittingIn(dock: HTMLElement, open: Panel[]): Panel[] {
    if (dock.id === "dock-top") return fitting(open, dock.offsetWidth / rem());
    const room = dock.id === "dock-views" && this.isEnlarged ? 0 : dock.offsetHeight / rem();
    const shown = fitting(open, room);
    return shown.length === open.length ? shown : fitting(open, room - TABS_REM);
  }

  #showOnly(shown: Panel[], among: Panel[]): void {
    for (const panel of among) {
      const wasShown = panel.isShown;
      panel.element.classList.toggle("tucked", !shown.includes(panel));
      if (!wasShown) panel.draw();
    }
  }

  #arrangeViews(open: Panel[]): void {
    this.isEnlarged &&= open.length > 1;
    for (const enlarger of this.#enlargers.values())
      Object.assign(enlarger, { hidden: open.length < 2, ariaPressed: String(this.isEnlarged) });
    const shown = open.filter((panel) => panel.isShown);
    const names = shown.map(({ element }) => element.id).join();
    if (names === this.#shownViews) return;
    this.#shownViews = names;
    divideViews(shown);
    byId("dock-views").dispatchEvent(new Event("rearranged"));
  }
}

let docks: Docks | undefined;

export function makeRoomFor(panel: Panel, playground: Playground): void {
  docks ??= new Docks(playground);
  docks.bringForward(panel);
}

export const isEnlarged = (): boolean => docks?.isEnlarged ?? false;

/** Gives one of the open views the whole column. */
export function enlarge(panel: Panel, playground: Playground): void {
  docks ??= new Docks(playground);
  docks.isEnlarged = true;
  docks.bringForward(panel);
}
