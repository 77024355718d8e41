import type { Playground } from "../shell/playground";
import { byId, el } from "../ui/dom";
import { addMenu } from "../ui/menu";
import { attempt } from "../ui/notices";
import bricks from "./pictures/bricks.png?url";
import cavern from "./pictures/cavern.png?url";
import mandelbrot from "./pictures/mandelbrot.png?url";

/** The first screen's pictures must not delay the first prompt. */
const PICTURES_AFTER_MS = 500;

export function add(playground: Playground): void {
  const menu = addMenu("examples", "Examples");
  menu.append(el("p", { className: "muted" }, "Fetching the examples…"));
  byId("open-examples").addEventListener("click", () => {
    if (menu.hidden || menu.querySelector("button")) return;
    void attempt(async () => (await import("./examples")).fillMenu(menu, playground));
  });
  byId("first-example").onclick = () => byId("open-examples").click();
  setTimeout(() => {
    const pictures = [cavern, mandelbrot, bricks].map((src) => el("img", { loading: "lazy", alt: "", src }));
    byId("first-example").lastElementChild?.append(...pictures);
  }, PICTURES_AFTER_MS);
  byId("first-step").onclick = () => attempt(async () => (await import("./first-steps")).watchALine(playground));
  byId("first-drawing").onclick = () => attempt(async () => (await import("./first-steps")).draw(playground));
}
