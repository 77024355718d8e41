// A foreign ROM's code with its labels. It follows the program counter, until the user goes elsewhere.
import { sparingly } from "../shell/activity";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { hex } from "../ui/numbers";
import { reveal, visibleRect } from "../views/arrows";
import { addToHeader, fillView, note } from "../views/table";
import type { DisassembledLine } from "../wasm/tali";

const LINES = 64;
const LINES_BEFORE_PC = 4;

export default function disassembly(body: HTMLElement, { forth, tools }: Playground): PanelView {
  const field = el("input", {
    ariaLabel: "Go to",
    placeholder: "Label or $address",
    autocapitalize: "off",
    spellcheck: false,
  });
  const form = el("form", { className: "go-to" }, field);
  const rows = el("tbody");
  const problem = note("");
  /** The first address shown, and whether the user chose it. */
  let [start, isChosen] = [0, false];
  let [lines, drawn, pausedAt]: [DisassembledLine[], string, number?] = [[], ""];

  const breakpointsAt = (address: number): string[] =>
    tools.breakpoints().filter((name) => tools.address_of(name) === address);
  const toggle = (address: number): void => {
    const names = breakpointsAt(address);
    for (const name of names) tools.set_breakpoint(name, false);
    if (names.length === 0) tools.set_breakpoint(`$${hex(address, 4)}`, true);
    forth.refresh();
    draw();
    rows.querySelector<HTMLElement>(`[data-at="${address}"]`)?.focus();
  };
  const rowsOf = ({ address, bytes, label, text }: DisassembledLine, pc: number): HTMLElement[] => {
    const stop = Object.assign(
      button(hex(address, 4), () => toggle(address), "link"),
      {
        ariaLabel: `Breakpoint at $${hex(address, 4)}`,
        ariaPressed: String(breakpointsAt(address).length > 0),
      },
    );
    stop.dataset.at = String(address);
    const cells = [stop, bytes.map((byte) => hex(byte)).join(" "), text].map((content) => el("td", {}, content));
    const row = el("tr", { className: address === pc ? "current" : "" }, ...cells);
    return label ? [el("tr", {}, el("td", { colSpan: 3, className: "label" }, `${label}:`)), row] : [row];
  };
  const draw = (): void => {
    const { pc } = forth.registers();
    const hasStepped = forth.stepping().paused && pausedAt !== forth.cycles();
    pausedAt = forth.stepping().paused ? forth.cycles() : undefined;
    isChosen &&= !hasStepped;
    const isListed = lines.slice(0, -LINES_BEFORE_PC).some(({ address }) => address === pc);
    if (!isChosen && !isListed) start = tools.address_before_pc(LINES_BEFORE_PC) ?? pc;
    lines = tools.disassemble(start, LINES);
    const wanted = JSON.stringify([lines, pc, tools.breakpoints()]);
    if (wanted !== drawn) rows.replaceChildren(...lines.flatMap((line) => rowsOf(line, pc)));
    drawn = wanted;
    const current = rows.querySelector(".current");
    if (!isChosen && !visibleRect(current)) reveal(current);
  };
  const goTo = (address?: number): void => {
    [start, isChosen] = [address ?? start, address !== undefined];
    if (!isChosen) lines = [];
    body.scrollTop = 0;
    draw();
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    const address = tools.address_of(field.value);
    problem.hidden = address !== undefined || field.value === "";
    problem.textContent = `${field.value} is no label of this ROM. An address in hex begins with $.`;
    if (problem.hidden) goTo(address);
  };
  problem.hidden = true;
  addToHeader(body, form);
  const more = button("Further on", () => goTo(lines.at(-1)?.address), "link");
  const hint = note("Press an address to stop there. To add labels, open their file.  ");
  hint.append(more);
  fillView(body, problem, el("table", { className: "view-table", ariaLabel: "Instructions" }, rows), hint);
  return { draw: sparingly(forth, draw) };
}
