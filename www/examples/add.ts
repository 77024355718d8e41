import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { addMenu } from "../ui/menu";
import { attempt } from "../ui/notices";

export function add(playground: Playground): void {
  const menu = addMenu("examples", "Examples");
  menu.append(el("p", { className: "muted" }, "Fetching the examples…"));
  menu.addEventListener("toggle", () => {
    if (!menu.matches(":popover-open") || menu.querySelector("button")) return;
    void attempt(async () => (await import("./examples")).fillMenu(menu, playground));
  });
}
