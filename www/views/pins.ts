// A timeline of a board's pins, as a logic analyser shows them. Its right edge is the present.
import "./pins.css";
import { sparingly } from "../shell/activity";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { el, setText } from "../ui/dom";
import { setPath, svg } from "../ui/svg";
import type { Wave } from "../wasm/tali";
import { addToHeader, fillView, note } from "./table";

/** In microseconds. */
const SPANS = [200, 2000, 20_000, 200_000, 2_000_000, 10_000_000];
const USUAL_SPAN = 2_000_000;
const COLUMNS = 400;
/** The bits of a column of a wave. It has both where the level has changed. */
const [LOW, HIGH] = [1, 2];

function duration(microseconds: number): string {
  const [size, unit] = microseconds >= 1e6 ? [1e6, "s"] : microseconds >= 1e3 ? [1e3, "ms"] : [1, "µs"];
  return `${Number((microseconds / size).toPrecision(3))} ${unit}`;
}

function pathOf(columns: Uint8Array): string {
  let path = "";
  for (let start = 0, end = 1; start < columns.length; start = end++) {
    const [levels, before] = [columns[start], columns[start - 1]];
    if (levels === LOW || levels === HIGH) {
      while (columns[end] === levels) end++;
      const y = levels === LOW ? 1 : 0;
      path += before === (LOW | HIGH) - levels ? `M${start} ${1 - y}V${y}H${end}` : `M${start} ${y}H${end}`;
    } else if (levels) path += `M${start} 0H${end}M${start} 1H${end}M${start + 0.5} 0V1`;
  }
  return path;
}

class Row {
  readonly #name = el("span", { className: "name" });
  readonly #path = svg("path");
  readonly #state = el("span", { className: "state" });
  readonly wave = svg("svg", { viewBox: `0 0 ${COLUMNS} 1`, preserveAspectRatio: "none" }, this.#path);
  readonly element = el("li", {}, this.#name, this.wave, this.#state);

  show({ name, wiredTo, columns, isHigh, periodMicroseconds: period }: Wave): void {
    setText(this.#name, wiredTo ? `${name} ${wiredTo}` : name);
    setPath(this.#path, pathOf(columns));
    setText(this.#state, `${Number(isHigh)}${period === undefined ? "" : `  ${duration(period)}`}`);
  }
}

export default function pins(body: HTMLElement, playground: Playground): PanelView {
  const { forth, tools } = playground;
  const options = SPANS.map((value) => el("option", { value: String(value) }, `Last ${duration(value)}`));
  const span = el("select", { ariaLabel: "Time shown", onchange: () => draw() }, ...options);
  span.value = String(USUAL_SPAN);
  const list = el("ul", { className: "waves" });
  const about = note("");
  const rows: Row[] = [];
  addToHeader(body, span);
  fillView(body, list, about);
  /** The cycles at the two edges of what is drawn. */
  let [start, end] = [0, 0];

  const addRow = (): Row => {
    const row = new Row();
    row.wave.ariaHidden = "true";
    row.wave.onclick = ({ clientX }) => {
      const { left, width } = row.wave.getBoundingClientRect();
      if (!tools.go_back_to_cycle(start + ((clientX - left) / width) * (end - start)))
        playground.notify({ id: "too-early", text: "The machine's history does not reach back to that moment." });
    };
    rows.push(row);
    list.append(row.element);
    return row;
  };
  const draw = (): void => {
    const timeline = tools.pin_timeline(Number(span.value), COLUMNS);
    const waves = timeline?.waves ?? [];
    [start, end] = [timeline?.start ?? 0, timeline?.end ?? 0];
    for (const row of rows.splice(waves.length)) row.element.remove();
    for (const [index, wave] of waves.entries()) (rows[index] ?? addRow()).show(wave);
    if (!timeline) setText(about, "The simulator has no pins. Menu, Board changes to a board that has.");
    else if (waves.length === 0) setText(about, "No pin has changed yet.");
    else setText(about, "After each wave are its level and its period. Click a wave to go back to that moment.");
  };
  return {
    draw: sparingly(forth, draw),
    settings: () => ({ span: span.value }),
    applySettings(settings) {
      if (SPANS.includes(Number(settings.span))) span.value = String(Number(settings.span));
      draw();
    },
  };
}
