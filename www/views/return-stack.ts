// The return stack: the calls that have not returned, the loops, and what >R has put there.

import { sparingly } from "../shell/activity";
import type { Anchor, PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { hex, signed } from "../ui/numbers";
import type { ReturnEntry, Spot } from "../wasm/tali";
import { fillView, note, Table } from "./table";

function describe(entry: ReturnEntry): [kind: string, text: string] {
  if ("word" in entry) return ["call", entry.word];
  if ("index" in entry) return ["loop", `index ${signed(entry.index)}, limit ${signed(entry.limit)}`];
  return ["cell", String(signed(entry.value))];
}

/** The last column of a row. Only a parked cell shows there as a bare value. */
function anchorIn(row: HTMLTableRowElement | undefined): Anchor | undefined {
  const element = row?.lastElementChild;
  return element ? { element, valueParts: row.matches(".cell") ? [element] : [] } : undefined;
}

export default function returnStack(body: HTMLElement, { forth, tools }: Playground): PanelView {
  const table = new Table("Address", "Kind", "Holds");
  const empty = note("Nothing is here now. Step into a word to see the call, its loops and what >r has parked.");
  fillView(body, table.element, empty);
  return {
    draw: sparingly(forth, () => {
      const entries = tools.return_stack().reverse();
      const rows = entries.map((entry, index) => ({
        cells: [`$${hex(entry.address, 4)}`, ...describe(entry)],
        className: `${describe(entry)[0]} ${index === 0 ? "current" : ""}`,
      }));
      table.show(rows);
      empty.hidden = rows.length > 0;
    }),
    anchorsFor(spot: Spot) {
      const top = anchorIn(table.rows[0]);
      if (spot.kind !== "Loop") return [top, { element: empty }];
      return [anchorIn(table.rows.filter((row) => row.matches(".loop"))[spot.at]), top && { element: top.element }];
    },
  };
}
