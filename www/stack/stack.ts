// The data stack as it lies in the zero page: one row a cell, the top first.
import "./stack.css";
import { el, setText } from "../shell/dom";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";

const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");

function createRow(): HTMLTableRowElement {
  const cells = ["address", "bytes", "value"].map((className) => el("td", { className }));
  return el("tr", { dataset: { testid: "stack-cell" } }, ...cells);
}

function drawRow(row: HTMLTableRowElement, address: number, value: number): void {
  if (row.dataset.value === String(value)) return;
  Object.assign(row.dataset, { address, value });
  const texts = [`$${hex(address)}`, `${hex(value & 0xff)} ${hex(value >> 8)}`, String((value << 16) >> 16)];
  for (const cell of row.cells) setText(cell, texts[cell.cellIndex] ?? "");
}

function stackView(body: HTMLElement, { forth }: Playground): PanelView {
  const pointer = el("span", { className: "pointer", title: "The X register points at the top cell" });
  const rows = el("tbody");
  const headings = ["Address", "Bytes", "Value"].map((title) => el("th", { scope: "col" }, title));
  const empty = el("p", { className: "empty" }, "The stack is empty. Numbers that you type land here.");
  body.before(el("header", {}, el("h2", {}, "Data stack"), pointer));
  body.append(el("table", {}, el("thead", {}, el("tr", {}, ...headings)), rows), empty);
  body.tabIndex = 0;
  return {
    draw() {
      const cells = forth.data_stack();
      const depth = cells.length / 2;
      while (rows.rows.length > depth) rows.deleteRow(0);
      while (rows.rows.length < depth) rows.prepend(createRow());
      [...rows.rows].reverse().forEach((row, index) => {
        drawRow(row, cells[2 * index] ?? 0, cells[2 * index + 1] ?? 0);
      });
      empty.hidden = depth > 0;
      setText(pointer, `X = $${hex(forth.stack_pointer())}`);
    },
  };
}

export function addStackPanel(playground: Playground): void {
  const load = async () => ({ default: stackView });
  void playground.addPanel({ id: "stack", title: "Data stack", dock: "right", bare: true, load }).open();
}
