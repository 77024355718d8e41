import type { Playground } from "../shell/playground";

export function add(playground: Playground): void {
  const load = () => import("./class");
  const { opener } = playground.addPanel({
    id: "class",
    title: "Class",
    dock: "top",
    opener: "menu",
    needsTools: true,
    load,
  });
  opener.textContent = "Mark a class's answers";
}
