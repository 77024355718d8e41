// Lays the open panels out as plan.ts decides, with tabs for those that do not fit, or lets one pane fill the window.
import "./docks.css";
import { byId } from "../../ui/dom";
import type { Panel } from "../panel";
import type { Playground } from "../playground";
import { DOCKS, type Dock, leastSizes, type Pane, type Plan, plan, type Room } from "./plan";
import { addDockSplitters, divideViews, leastSizeOf, rem } from "./sizes";
import { Tabs } from "./tabs";

type PanelPane = Pane & { panel: Panel };

const inPageOrder = (panels: Panel[]): Panel[] =>
  panels.toSorted((a, b) => (a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));

const dockOf = ({ element }: Panel): Dock | undefined => DOCKS.find((dock) => byId(`dock-${dock}`).contains(element));

class Docks {
  readonly #main = byId("workbench");
  readonly #tabs = new Tabs((panel) => this.#choose(panel));
  readonly #watcher = new MutationObserver(() => this.#arrangeAfresh());
  /** The panels that share the room, with the most recently opened or chosen first. */
  #panels: Panel[] = [];
  /** The pane that has the window to itself. */
  #filler?: HTMLElement;
  /** The most height that the stepper has had in this arrangement. Its present height would change the layout at each step. */
  #controlsHeight = 0;
  #shownViews = "";

  constructor(playground: Playground) {
    // Wait for the next frame, because a ResizeObserver must not change the sizes that it observes.
    const observe = (id: string, then: () => void): void =>
      new ResizeObserver(() => requestAnimationFrame(then)).observe(byId(id));
    observe("workbench", () => this.#arrangeAfresh());
    observe("notices", () => this.#arrange());
    observe("dock-bottom", () => this.#arrange());
    this.#watcher.observe(byId("panel-step"), { attributeFilter: ["hidden"] });
    byId("dock-left").before(this.#tabs.element);
    addDockSplitters(playground);

    // Nobody should type into a console that they cannot see.
    const unfill = (): void => this.#filler && this.fill(undefined);
    const showConsole = (): void => (this.#filler === byId("console") ? undefined : unfill());
    const watchKeys = (): unknown =>
      playground.terminal.onData(
        () => (playground.forth.typed_line() || playground.forth.stepping().paused) && showConsole(),
      );
    if (playground.terminalIfAny) watchKeys();
    else playground.on("terminal", watchKeys);
    playground.on("run", () => this.#filler !== playground.panel("display")?.element && showConsole());
    playground.on("failure", showConsole);
    playground.workspace.on("drive", unfill);
    addEventListener("keydown", ({ key, defaultPrevented }) => {
      if (key === "Escape" && !defaultPrevented && !document.querySelector("dialog[open]")) unfill();
    });
  }

  bringForward(panel: Panel): void {
    if (!dockOf(panel)) return;
    this.#watcher.observe(panel.element, { attributeFilter: ["hidden"] });
    const others = this.#panels.filter((other) => other !== panel);
    this.#panels = panel.isBehind ? [...others, panel] : [panel, ...others];
    this.fill(panel.isBehind ? this.#filler : undefined);
  }

  fill(pane: HTMLElement | undefined): void {
    const panel = this.#panels.find(({ element }) => element === pane);
    // It is to stay in sight when the others come back.
    if (panel) this.#panels = [panel, ...this.#panels.filter((other) => other !== panel)];
    this.#filler = pane;
    this.#arrangeAfresh();
  }

  get #isOneColumn(): boolean {
    return this.#main.classList.contains("one-column");
  }

  /** Shows a tab's panel. On a phone, choosing the visible panel's tab hides it, to leave room for the console. */
  #choose(panel: Panel): void {
    const putsAway = this.#isOneColumn && panel.isShown;
    for (const other of this.#panels) other.isBehind = putsAway;
    this.bringForward(panel);
  }

  #arrangeAfresh(): void {
    this.#controlsHeight = 0;
    this.#arrange();
  }

  #arrange(): void {
    if (this.#filler?.hidden) this.#filler = undefined;
    const open = this.#panels.filter(({ isOpen }) => isOpen);
    const { layout, shown } = this.#plan(open);
    this.#main.dataset.layout = this.#filler ? "filled" : layout;
    for (const pane of this.#main.querySelectorAll(".panel, .console")) {
      pane.classList.toggle("fills", pane === this.#filler);
      pane.querySelector(".fill")?.setAttribute("aria-pressed", String(pane === this.#filler));
    }
    for (const panel of open) {
      const wasShown = panel.isShown;
      panel.element.classList.toggle("tucked", !shown.some((pane) => pane.panel === panel));
      if (!wasShown) panel.draw();
    }
    for (const [name, { width, height }] of Object.entries(leastSizes(layout, shown, this.#room()))) {
      this.#main.style.setProperty(`--least-${name}-width`, `${width}rem`);
      this.#main.style.setProperty(`--least-${name}-height`, `${height}rem`);
    }
    this.#tabs.show(this.#filler ? [] : inPageOrder(open));
    this.#arrangeViews(inPageOrder(shown.filter(({ dock }) => dock === "views").map(({ panel }) => panel)));
  }

  #plan(open: Panel[]): Plan<PanelPane> {
    const panes = open.map((panel) => ({ panel, dock: dockOf(panel) ?? "views", ...leastSizeOf(panel.element) }));
    if (this.#filler) return { layout: "roomy", shown: panes.filter(({ panel }) => panel.element === this.#filler) };
    if (this.#isOneColumn) return { layout: "roomy", shown: panes.filter(({ panel }) => !panel.isBehind).slice(0, 1) };
    this.#controlsHeight = Math.max(this.#controlsHeight, byId("dock-bottom").offsetHeight);
    return plan(panes, this.#room());
  }

  /** Notices come and go, so they borrow their room and change no layout. */
  #room(): Room {
    const { clientWidth, clientHeight } = this.#main;
    const titleBar = document.getElementById("title-bar")?.offsetHeight ?? 0;
    const unit = rem();
    return {
      width: clientWidth / unit,
      height: (clientHeight - titleBar) / unit,
      controls: this.#controlsHeight / unit,
    };
  }

  #arrangeViews(shown: Panel[]): void {
    const names = shown.map(({ element }) => element.id).join();
    if (names === this.#shownViews) return;
    this.#shownViews = names;
    divideViews(shown);
    byId("dock-views").dispatchEvent(new Event("rearranged"));
  }
}

let docks: Docks | undefined;

export function docksOf(playground: Playground): Docks {
  docks ??= new Docks(playground);
  return docks;
}
