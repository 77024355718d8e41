// The 256 bytes of the zero page, with the latest writes lit, and a list of what lies where.
import "./zero-page.css";
import { sparingly } from "../shell/activity";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { el, setText } from "../ui/dom";
import { hex } from "../ui/numbers";
import type { Region } from "../wasm/tali";
import { reveal } from "./arrows";
import { fillView, Table } from "./table";

const SIDE = 16;
/** A region of at most this many bytes is a variable, and its value is shown. */
const LARGEST_VARIABLE = 4;
const KEY = { live: "on the stack", variable: "variables", written: "just written" };

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const holds = ({ start, length }: Region, address: number): boolean => address >= start && address < start + length;

const isVariable = (region?: Region): boolean =>
  region !== undefined && region.start > 0 && region.length <= LARGEST_VARIABLE;

/** For each row, a heading for the rows of the area that begins there, if one does. */
function areaHeadings(regions: Region[]): (HTMLElement | string)[] {
  const names = range(SIDE).map((row) => {
    const region = regions.find((candidate) => holds(candidate, row * SIDE + SIDE / 2 - 1));
    return isVariable(region) ? "system" : region?.name;
  });
  return names.map((name = "", row) => {
    const rowSpan = names.lastIndexOf(name) - row + 1;
    return regions.length === 0 || name === names[row - 1]
      ? ""
      : el("th", { rowSpan, className: "area" }, el("span", {}, name));
  });
}

function grid(cells: HTMLElement[], regions: Region[]): HTMLElement {
  const digits = range(SIDE).map((column) => el("th", { scope: "col" }, hex(column, 1)));
  const rows = areaHeadings(regions).map((area, row) =>
    el("tr", {}, el("th", { scope: "row" }, hex(row * SIDE)), ...cells.slice(row * SIDE, (row + 1) * SIDE), area),
  );
  return el("table", { className: "bytes", ariaLabel: "Bytes" }, el("tr", {}, el("td"), ...digits, el("td")), ...rows);
}

function regionRow(region: Region, bytes: Uint8Array): string[] {
  const { start, length, name, description } = region;
  if (!isVariable(region)) return [`$${hex(start)}–${hex(start + length - 1)}`, name, "", description];
  const value = Array.from(bytes.subarray(start, start + length), (byte) => hex(byte)).reverse();
  return [`$${hex(start)}`, name, `$${value.join("")}`, description];
}

function viewOfThisRom(body: HTMLElement, { forth, tools }: Playground): PanelView {
  const regions = tools.zero_page_regions();
  const cells = range(SIDE * SIDE).map((address) => {
    const region = regions.find((candidate) => holds(candidate, address));
    const title = `$${hex(address)} ${region ? `${region.name}: ${region.description}` : ""}`;
    return el("td", {
      title,
      className: isVariable(region) ? `variable ${region?.start === address ? "first" : ""}` : "",
    });
  });
  const key = Object.entries(KEY).map(([className, text]) => el("span", { className }, text));
  const caption = el("p", { className: "key" }, ...key);
  const names = new Table("Address", "Name", "Value", "Holds");
  names.element.hidden = regions.length === 0;
  const bytesGrid = grid(cells, regions);
  bytesGrid.onpointerover = ({ target }) =>
    caption.replaceChildren(...((target as HTMLElement).title ? [(target as HTMLElement).title] : key));
  bytesGrid.onmouseleave = () => caption.replaceChildren(...key);
  fillView(body, bytesGrid, caption, names.element);
  let drawnAt: number | undefined;

  return {
    opened: () => void tools.take_zero_page_writes(),
    draw: sparingly(forth, () => {
      // The writes stay lit until the machine moves again.
      if (drawnAt === forth.cycles()) return;
      const isFirst = drawnAt === undefined;
      drawnAt = forth.cycles();
      const bytes = forth.zero_page();
      const written = tools.take_zero_page_writes();
      const stack = forth.stack_cells(0).filter(({ role }) => role !== "held");
      const live = new Set(stack.flatMap(({ address }) => [address, address + 1]));
      const { x } = forth.registers();
      cells.forEach((cell, address) => {
        setText(cell, hex(bytes[address] ?? 0));
        cell.classList.toggle("written", written[address] === 1);
        cell.classList.toggle("live", live.has(address));
        cell.classList.toggle("pointed", address === x);
      });
      // A low pane would otherwise show only rows that the stack never reaches.
      if (isFirst) requestAnimationFrame(() => reveal(cells[(forth.stack_bottom() ?? 0) - 1]));
      const rows = regions.map((region) => ({
        cells: regionRow(region, bytes),
        className: written.subarray(region.start, region.start + region.length).includes(1) ? "written" : "",
      }));
      names.show(rows);
    }),
  };
}

/** A foreign ROM has the same bytes, but none of our names for them. */
export default function zeroPage(body: HTMLElement, playground: Playground): PanelView {
  let [view, isForeign] = [viewOfThisRom(body, playground), playground.forth.is_foreign()];
  return {
    opened: () => view.opened?.(),
    draw() {
      if (isForeign !== playground.forth.is_foreign()) {
        body.replaceChildren();
        [view, isForeign] = [viewOfThisRom(body, playground), !isForeign];
      }
      view.draw?.();
    },
  };
}
