// The registers of a board's chips, by the names in their data sheets.
import "./chips.css";
import { sparingly } from "../shell/activity";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { hex } from "../ui/numbers";
import { fillView, note, Table } from "./table";

export default function chips(body: HTMLElement, { forth, tools }: Playground): PanelView {
  const table = new Table("Register", "Address", "Hex", "Bits", "Holds");
  const empty = note("The simulator has none of these chips. Menu, Board changes to a board that has.");
  fillView(body, table.element, empty);
  let [drawnAt, values, earlier] = [-1, [] as number[], [] as number[]];
  return {
    draw: sparingly(forth, () => {
      const registers = tools.chip_registers();
      // What has changed stays marked until the machine moves again.
      if (drawnAt !== forth.cycles()) earlier = values;
      [drawnAt, values] = [forth.cycles(), registers.map(({ value }) => value)];
      const rows = registers.flatMap(({ chip, name, address, value, meaning }, index) => {
        const bits = value.toString(2).padStart(8, "0");
        const row = {
          cells: [name, address === undefined ? "" : `$${hex(address, 4)}`, `$${hex(value)}`, bits, meaning],
          className: (earlier[index] ?? value) === value ? "" : "changed",
        };
        const heading = { cells: [chip, "", "", "", ""], className: "chip" };
        return registers[index - 1]?.chip === chip ? [row] : [heading, row];
      });
      table.show(rows);
      empty.hidden = rows.length > 0;
    }),
  };
}
