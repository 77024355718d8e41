// The page follows the system's theme, unless the user has chosen the other one.
import type { Playground } from "./playground";
import { recall, remember } from "./preferences";

export function addThemeSwitch(playground: Playground): void {
  const apply = (): void => {
    document.documentElement.dataset.theme = recall(playground, "theme") ?? "";
  };
  const run = (): void => {
    const other = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
    remember(playground, "theme", recall(playground, "theme") === other ? "" : other);
    apply();
  };
  playground.on("mode", apply);
  playground.addCommand({ id: "theme", label: "Switch light and dark", place: "settings", run });
}
