// The 65c02: registers, flags, cycle counts, and the instructions around PC.
import "./processor.css";
import { isMoving, sparingly } from "../shell/activity";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { el, setText } from "../ui/dom";
import { grouped, hex } from "../ui/numbers";
import { reveal, visibleRect } from "./arrows";
import { codeReader } from "./code/reader";
import { fillView, Table } from "./table";

const REGISTERS = ["pc", "a", "x", "y", "s"] as const;
const FLAGS = [
  { letter: "N", bit: 0x80, name: "negative" },
  { letter: "V", bit: 0x40, name: "overflow" },
  { letter: "D", bit: 0x08, name: "decimal" },
  { letter: "I", bit: 0x04, name: "interrupts off" },
  { letter: "Z", bit: 0x02, name: "zero" },
  { letter: "C", bit: 0x01, name: "carry" },
];
const BEFORE = 2;
const AFTER = 8;

/** Labelled values in a row. The function that it returns shows new ones. */
function readouts(parent: HTMLElement, className: string, labels: [label: string, title?: string][]) {
  const values = labels.map(() => el("dd"));
  const pairs = labels.map(([label, title = ""], index) =>
    el("div", { title }, el("dt", {}, label), values[index] ?? ""),
  );
  parent.append(el("dl", { className }, ...pairs));
  return (texts: string[]): void => {
    values.forEach((value, index) => {
      value.classList.toggle("changed", value.textContent !== "" && value.textContent !== texts[index]);
      setText(value, texts[index] ?? "");
    });
  };
}

export default function processor(body: HTMLElement, playground: Playground): PanelView {
  const { forth, tools } = playground;
  const reader = codeReader(playground);
  const top = el("div", { className: "readouts" });
  const showRegisters = readouts(
    top,
    "registers",
    REGISTERS.map((name) => [name.toUpperCase()]),
  );
  const showFlags = readouts(
    top,
    "flags",
    FLAGS.map(({ letter, name }) => [letter, name]),
  );
  const showCycles = readouts(top, "cycles", [["Last word"], ["Last line"], ["All cycles"]]);
  const code = new Table("Address", "Bytes", "Instruction", "Word");
  fillView(body, top, code.element);
  const cycles = (count?: number): string => (count === undefined ? "–" : grouped(count));
  let drawnAt: number | undefined;

  return {
    draw: sparingly(forth, () => {
      // What has changed stays marked until the machine moves again.
      if (drawnAt === forth.cycles()) return;
      drawnAt = forth.cycles();
      const registers = forth.registers();
      showRegisters(REGISTERS.map((name) => `$${hex(registers[name], name === "pc" ? 4 : 2)}`));
      showFlags(FLAGS.map(({ bit }) => (registers.p & bit ? "1" : "0")));
      showCycles(
        [
          isMoving(forth) || !forth.has_words() ? undefined : tools.last_word_cycles(),
          forth.last_line_cycles(),
          drawnAt,
        ].map(cycles),
      );
      const rows = reader.around_pc(BEFORE, AFTER).map(({ address, bytes, text, note, current }) => ({
        cells: [hex(address, 4), bytes.map((byte) => hex(byte)).join(" "), text, note],
        className: current ? "current" : "",
      }));
      code.show(rows);
      if (!visibleRect(body.querySelector(".current"))) reveal(body.querySelector(".current"));
    }),
  };
}
