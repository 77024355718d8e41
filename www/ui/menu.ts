// Menus that drop from the toolbar. They do without `popover`, which Safari 16 lacks.
import { byId, el } from "./dom";
import { returnToTyping } from "./typing";

/** Has `opener` show and hide `menu`. A choice, Escape, or a move to anything else hides it too. */
export function connectMenu(opener: HTMLElement, menu: HTMLElement): void {
  const show = (isOpen: boolean): void => {
    menu.hidden = !isOpen;
    opener.ariaExpanded = String(isOpen);
  };
  const close = (): void => {
    returnToTyping();
    show(false);
  };
  const leave = ({ target }: Event): void => {
    if (!menu.hidden && !menu.contains(target as Node) && target !== opener) show(false);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (menu.hidden) return;
    if (event.key === "Escape" && menu.contains(document.activeElement)) {
      // Whoever has tabbed into the menu keeps their place in the toolbar.
      opener.focus();
      show(false);
    } else if (event.key === "Escape") close();
    // Tab would skip the menu, because it is not next to its button in the document.
    else if (event.key === "Tab" && !event.shiftKey && event.target === opener) menu.querySelector("button")?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  opener.onclick = () => {
    menu.style.setProperty("--left", `${opener.offsetLeft - (opener.parentElement?.scrollLeft ?? 0)}px`);
    if (menu.hidden) show(true);
    else close();
  };
  // Hide the menu before the choice's own handler runs, because that may move the focus.
  menu.addEventListener("click", ({ target }) => (target as Element).closest("button, a") && close(), true);
  for (const type of ["pointerdown", "focusin"]) addEventListener(type, leave, true);
  addEventListener("keydown", onKey, true);
  show(false);
}

export function addMenu(id: string, label: string): HTMLElement {
  const menu = el("div", { id: `menu-${id}`, className: "menu" });
  const opener = el("button", { id: `open-${id}`, type: "button", className: "drops" }, label);
  connectMenu(opener, menu);
  byId("openers").append(opener);
  byId("menu").before(menu);
  return menu;
}
