import type { Playground } from "../shell/playground";
import { byId, el } from "../ui/dom";
import { addMenu } from "../ui/menu";
import { attempt } from "../ui/notices";

export function add(playground: Playground): void {
  const menu = addMenu("examples", "Examples");
  menu.append(el("p", { className: "muted" }, "Fetching the examples…"));
  byId("open-examples").addEventListener("click", () => {
    if (menu.hidden || menu.querySelector("button")) return;
    void attempt(async () => (await import("./examples")).fillMenu(menu, playground));
  });
  byId("first-step").onclick = () => attempt(async () => (await import("./first-steps")).watchALine(playground));
  byId("first-drawing").onclick = () => attempt(async () => (await import("./first-steps")).draw(playground));
}
