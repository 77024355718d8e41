// The part of the layout that comes with the first screen. The rest, in docks/, is fetched when a panel opens.
import { button, byId } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Playground } from "./playground";

export function addRoom(playground: Playground): void {
  const loadDocks = async () => (await import("./docks/docks")).docksOf(playground);
  const fillButton = (pane: HTMLElement): HTMLElement => {
    const toggle = async (): Promise<void> => (await loadDocks()).fill(pane.matches(".fills") ? undefined : pane);
    const fill = button("", () => attempt(toggle), "close fill");
    // With a mouse, the keyboard stays where it is.
    fill.onmousedown = (event) => event.preventDefault();
    return Object.assign(fill, { ariaLabel: `Maximise ${pane.ariaLabel}`, title: "Fill the window, or go back" });
  };
  byId("console").prepend(fillButton(byId("console")));
  playground.on("panel", (panel) => {
    const header = panel.element.querySelector(":scope > header:not(:has(.fill))");
    header?.insertBefore(fillButton(panel.element), header.querySelector(":scope > .close"));
    if (panel.element.matches("#panel-stack, #panel-field")) return;
    void attempt(async () => (await loadDocks()).bringForward(panel));
  });

  // narrow.css decides when there is one column. The class tells the scripts and the stack's styles.
  const main = byId("workbench");
  const lookAtWidth = (): unknown =>
    main.classList.toggle("one-column", getComputedStyle(main).getPropertyValue("--one-column") !== "");
  new ResizeObserver(lookAtWidth).observe(document.body);
  lookAtWidth();
}
