// Where the cycles of the last line went.
import { button, el } from "../../ui/dom";
import { grouped } from "../../ui/numbers";
import type { CodeReader, Cost, Profile } from "../../wasm/tali";
import { note } from "../table";

/** About ten milliseconds' worth. */
const CYCLES_A_SLICE = 2_000_000;
/** A longer line is replayed only once the steps through it have stopped coming for a while. */
const SHORT_LINE = 200_000;
const PATIENCE_MS = 300;
const MOST_CALLED = 12;

/** Replays the last line a slice at a time, so that a long one does not hold up the page. */
export class Measurement {
  /** From 0 to 1. */
  done = 0;
  readonly #reader: CodeReader;
  readonly #changed: () => void;
  #line = "";
  #timer?: number;

  /** `changed` is called after each slice but the first. It goes on only if `advance` is called again. */
  constructor(reader: CodeReader, changed: () => void) {
    this.#reader = reader;
    this.#changed = changed;
  }

  /** `line` is the cycles at which it began and ended. Returns whether there is anything new to show. */
  advance(line: [number, number] = [0, 0]): boolean {
    const isNew = String(line) !== this.#line;
    if (!isNew && (this.done === 1 || this.#timer !== undefined)) return false;
    clearTimeout(this.#timer);
    [this.#line, this.#timer] = [String(line), undefined];
    const waits = isNew && line[1] - line[0] > SHORT_LINE;
    this.done = waits ? 0 : this.#reader.measure(CYCLES_A_SLICE, isNew || this.done === 0);
    const goOn = (): void => {
      this.#timer = undefined;
      this.#changed();
    };
    if (this.done < 1) this.#timer = setTimeout(goOn, waits ? PATIENCE_MS : 0);
    return true;
  }
}

function table(
  caption: string,
  costs: Cost[],
  total: number,
  open: (start: number) => void,
  hasCode: (cost: Cost) => boolean,
): HTMLElement {
  const rows = costs.map((cost) => {
    const { name, start, cycles } = cost;
    const spent = el("td", { className: "spent" }, grouped(cycles));
    spent.style.setProperty("--share", String(cycles / total));
    const title = hasCode(cost) ? button(name, () => open(start), "link") : name;
    return el(
      "tr",
      {},
      el("th", { scope: "row" }, title),
      spent,
      el("td", {}, `${((100 * cycles) / total).toFixed(1)}%`),
    );
  });
  return el("table", { hidden: rows.length === 0 }, el("caption", {}, caption), el("tbody", {}, ...rows));
}

export function profileOf(
  profile: Profile | undefined,
  reader: CodeReader,
  open: (start: number) => void,
): HTMLElement {
  if (!profile?.total) return note("Run a line, and this shows where its cycles went.");
  const { total, whole, mine, interpreter, called } = profile;
  const hasCode = ({ start }: Cost): boolean => start > 0 && reader.listing(start) !== undefined;
  const typed = { name: "the interpreter", start: 0, cycles: interpreter };
  const all = el("b", {}, `${grouped(total)} cycles`);
  return el(
    "div",
    { className: "profile" },
    el(
      "p",
      {},
      ...(whole ? ["The last line took ", all, "."] : ["The history holds only the last ", all, " of the line."]),
    ),
    table("My words, with the ROM's code that they call", [...mine, typed], total, open, hasCode),
    table("Of that, in the ROM and the libraries", called.slice(0, MOST_CALLED), total, open, hasCode),
  );
}
