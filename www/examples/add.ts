import { el } from "../shell/dom";
import { addMenu } from "../shell/menu";
import { attempt } from "../shell/notices";
import type { Playground } from "../shell/playground";

export function addExamples(playground: Playground): void {
  const menu = addMenu("examples", "Examples");
  menu.append(el("p", { className: "muted" }, "Fetching the examples…"));
  menu.addEventListener("toggle", () => {
    if (!menu.matches(":popover-open") || menu.querySelector("button")) return;
    void attempt(async () => (await import("./examples")).fillMenu(menu, playground));
  });
}
