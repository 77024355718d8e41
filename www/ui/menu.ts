// Menus that drop from the toolbar. They do without `popover`, which Safari 16 lacks.
import { byId, el } from "./dom";

/** Has `opener` show and hide `menu`. A choice, Escape, or a move to anything else hides it too. */
export function connectMenu(opener: HTMLElement, menu: HTMLElement): void {
  const show = (isOpen: boolean): void => {
    if (!isOpen && menu.contains(document.activeElement)) opener.focus();
    menu.hidden = !isOpen;
    opener.ariaExpanded = String(isOpen);
  };
  const leave = ({ target }: Event): void => {
    if (!menu.hidden && !menu.contains(target as Node) && target !== opener) show(false);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (menu.hidden) return;
    if (event.key === "Escape") show(false);
    // Tab would skip the menu, because it is not next to its button in the document.
    else if (event.key === "Tab" && !event.shiftKey && event.target === opener) menu.querySelector("button")?.focus();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  opener.onclick = () => {
    menu.style.setProperty("--left", `${opener.offsetLeft - (opener.parentElement?.scrollLeft ?? 0)}px`);
    show(Boolean(menu.hidden));
  };
  // Hide the menu before the choice's own handler runs, because that may move the focus.
  menu.addEventListener("click", ({ target }) => (target as Element).closest("button, a") && show(false), true);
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
