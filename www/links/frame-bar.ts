// The few controls of an embedded page, in place of the toolbar: Stop, Restart, and the way out of the frame.
import type { Playground } from "../shell/playground";
import { button, byId, el } from "../ui/dom";
import { addressWith } from "./flags";

/** Call it before `showAs`. The bar goes when the page is no longer embedded. */
export function showFrameBar(playground: Playground): void {
  if (document.getElementById("frame-bar")) return;
  const commands = byId("commands");
  const neighbour = commands.nextElementSibling;
  // An embedded page stores nothing, so loading it again brings back its source, its views and its first step.
  const restart = Object.assign(
    button("Restart", () => location.reload()),
    { title: "Bring the example back" },
  );
  const fullPage = el("a", { target: "_blank", rel: "noopener" }, "Open in the playground");
  const bar = el("div", { id: "frame-bar" }, commands, restart, fullPage);
  byId("workbench").before(bar);
  const stop = playground.on("mode", ({ embed }) => {
    fullPage.href = addressWith("embed", false);
    if (embed) return;
    neighbour?.before(commands);
    bar.remove();
    stop();
  });
}
