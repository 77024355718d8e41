// The row of tabs, behind which the panels wait that do not fit.
import { el } from "../../ui/dom";
import type { Panel } from "../panel";

export class Tabs {
  readonly element = el("div", { className: "dock-tabs", role: "tablist", hidden: true });
  readonly #tabs = new Map<Panel, HTMLButtonElement>();
  readonly #choose: (panel: Panel) => void;

  constructor(choose: (panel: Panel) => void) {
    this.#choose = choose;
    Object.assign(this.element, { ariaLabel: "Open panels", ariaMultiSelectable: "true" });
    this.element.onkeydown = ({ key, target }) => {
      const { previousElementSibling, nextElementSibling } = target as Element;
      const neighbour = { ArrowLeft: previousElementSibling, ArrowRight: nextElementSibling }[key];
      if (neighbour instanceof HTMLElement) neighbour.focus();
    };
  }

  /** Shows tabs for `panels`, but only if at least one of them is hidden. */
  show(panels: Panel[]): void {
    const tabs = panels.map((panel) => Object.assign(this.#tabFor(panel), { ariaSelected: String(panel.isShown) }));
    const shown = [...this.element.children];
    if (tabs.length !== shown.length || tabs.some((tab, index) => tab !== shown[index]))
      this.element.replaceChildren(...tabs);
    this.element.hidden = panels.every((panel) => panel.isShown);
  }

  #tabFor(panel: Panel): HTMLButtonElement {
    const known = this.#tabs.get(panel);
    if (known) return known;
    const tab = el("button", { type: "button", role: "tab" }, panel.element.ariaLabel ?? "");
    tab.setAttribute("aria-controls", panel.element.id);
    // With a mouse, the console keeps the keyboard.
    tab.onmousedown = (event) => event.preventDefault();
    tab.onclick = () => this.#choose(panel);
    this.#tabs.set(panel, tab);
    return tab;
  }
}
