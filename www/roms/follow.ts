// What the page adds while a foreign ROM runs: the Disassembly view, the stack's floor, and why it has stopped.
import "./roms.css";
import type { Playground } from "../shell/playground";
import { byId, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { hex } from "../ui/numbers";
import { offerBlocks, offerOtherBoards } from "./offers";

function floorField({ workspace, forth }: Playground): { element: HTMLElement; draw(): void } {
  const input = el("input", { placeholder: "such as $78", autocapitalize: "off", spellcheck: false });
  const element = el("form", { className: "stack-floor" }, el("label", {}, "X of the empty stack", input));
  const take = async (): Promise<void> => {
    const digits = /^\s*(?:\$|0x)?([\da-f]{1,2})\s*$/i.exec(input.value)?.[1];
    if (!digits && input.value.trim())
      throw new Error("The stack's floor is an address of the zero page in hex, such as $78.");
    await workspace.changeRom({ stackFloor: digits && `0x${digits}` });
  };
  input.onchange = () => attempt(take);
  element.onsubmit = (event) => event.preventDefault();
  const draw = (): void => {
    const floor = forth.stack_bottom();
    input.value = floor === undefined ? "" : `$${hex(floor)}`;
    element.hidden = !forth.is_foreign();
  };
  return { element, draw };
}

/** Call it once, when the first foreign ROM starts. */
export async function followRom(playground: Playground): Promise<void> {
  const [tools, { forth }] = [await playground.loadTools(), playground];
  const load = () => import("./disassembly");
  const panel = playground.addPanel({
    id: "disassembly",
    title: "Disassembly",
    dock: "views",
    worksOnOlderRom: true,
    load,
  });
  byId("menu-views").append(panel.opener);
  const floor = floorField(playground);
  byId("panel-stack").append(floor.element);
  const started = (): void => {
    floor.draw();
    panel.opener.hidden = !forth.is_foreign();
    byId("hint").hidden = forth.is_foreign();
    if (!forth.is_foreign()) panel.close();
    offerOtherBoards(playground);
  };
  playground.on("prompt", () => offerBlocks(playground));
  playground.on("replace", started);
  started();

  let hasEnded = false;
  const explainEnd = (): void => {
    const wasEnded = hasEnded;
    hasEnded = forth.is_foreign() && forth.activity() === "ended";
    if (!hasEnded || wasEnded) return;
    const cause = tools.runaway();
    const actions = [{ label: "Go back to its prompt", run: () => playground.stop() }];
    playground.notify({
      id: "ended",
      kind: cause ? "error" : "info",
      text: `The ROM has stopped. ${cause ?? ""}`,
      actions,
    });
  };
  playground.on("change", explainEnd);
  explainEnd();
}
