// A toolbar button that drops a menu.
import { byId, el } from "./dom";

export function addMenu(id: string, label: string): HTMLElement {
  const menu = el("div", { id: `menu-${id}`, className: "menu", popover: "auto" });
  const opener = el(
    "button",
    { id: `open-${id}`, type: "button", className: "drops", popoverTargetElement: menu },
    label,
  );
  menu.addEventListener("beforetoggle", () => {
    const { left, bottom } = opener.getBoundingClientRect();
    menu.style.setProperty("--left", `${left}px`);
    menu.style.setProperty("--top", `${bottom}px`);
  });
  menu.addEventListener("click", ({ target }) => (target as Element).closest("button") && menu.hidePopover());
  byId("openers").append(opener);
  byId("menu").before(menu);
  return menu;
}
