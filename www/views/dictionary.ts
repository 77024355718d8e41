// The words in RAM, the newest first, and the room that is left for more.
import "./dictionary.css";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { el, setText } from "../ui/dom";
import { grouped, hex } from "../ui/numbers";
import { sparingly } from "./activity";
import { fillView, note, Table } from "./table";

export default function dictionary(body: HTMLElement, { forth, tools }: Playground): PanelView {
  const summary = el("p");
  const meter = el("progress", { ariaLabel: "Memory used" });
  const table = new Table("Word", "Kind", "Header", "Bytes");
  const empty = note("You have no words yet. Define one, such as : sq dup * ;");
  fillView(body, el("div", { className: "memory" }, summary, meter), table.element, empty);
  return {
    draw: sparingly(forth, () => {
      const words = tools.user_words();
      const free = tools.free_memory();
      const used = words.reduce((sum, { size }) => sum + size, 0);
      Object.assign(meter, { max: used + free, value: used });
      setText(
        summary,
        `${grouped(used)} bytes in ${words.length} ${words.length === 1 ? "word" : "words"}, ${grouped(free)} free`,
      );
      table.show(
        words.map(({ name, kind, address, size }) => ({ cells: [name, kind, `$${hex(address, 4)}`, grouped(size)] })),
      );
      empty.hidden = words.length > 0;
    }),
  };
}
