// The page follows the system's theme, unless the user has chosen the other one.
import type { Playground } from "./playground";

const KEY = "tali-playground.theme";

/** Puts back the theme chosen on an earlier visit. */
export function restoreTheme(): void {
  try {
    const theme = localStorage.getItem(KEY);
    if (theme) document.documentElement.dataset.theme = theme;
  } catch {
    // Without storage, the system's theme will do.
  }
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const other = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
  const chosen = dataset.theme === other ? "" : other;
  dataset.theme = chosen;
  try {
    localStorage.setItem(KEY, chosen);
  } catch {
    // The choice then lasts for this visit.
  }
}

export function addThemeSwitch(playground: Playground): void {
  playground.addCommand({ id: "theme", label: "Switch light and dark", place: "menu", run: switchTheme });
}
