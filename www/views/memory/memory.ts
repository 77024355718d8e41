// My data by name, any other memory by address, and my definitions.
import "./memory.css";
import { isBusy, sparingly } from "../../shell/activity";
import type { PanelView } from "../../shell/panel";
import type { Playground } from "../../shell/playground";
import { stackBoxes } from "../../stack/places";
import { byId, el } from "../../ui/dom";
import type { Datum } from "../../wasm/tali";
import { Arrows, type Curve, curveOut, endsRow, reveal, visibleRect } from "../arrows";
import { addToHeader, fillView, note } from "../table";
import { Browser } from "./browser";
import { DatumRow } from "./datum";
import { memoryCellAt } from "./places";
import { Words } from "./words";

/** A number below this is rarely meant as an address, even while the zero page is being browsed. */
const LOWEST_POINTER = 0x100;

const cellIn = (box: HTMLElement): number => Number(box.parentElement?.dataset.value);

function pointers(): Curve[] {
  return stackBoxes().flatMap((box) => {
    const target = cellIn(box) >= LOWEST_POINTER ? memoryCellAt(cellIn(box)) : undefined;
    const place = visibleRect(target);
    const cell = place && visibleRect(box);
    return place && cell ? [curveOut(cell, place, endsRow(target))] : [];
  });
}

class MemoryView implements PanelView {
  readonly draw: () => void;
  readonly #playground: Playground;
  readonly #list = el("ul", { ariaLabel: "My data" });
  readonly #empty = note("Your variables, values, constants and arrays show here. Try  variable v  42 v !");
  readonly #browser: Browser;
  readonly #words: Words;
  readonly #arrows = new Arrows("pointers");
  #rows = new Map<string, DatumRow>();
  /** The addresses of the latest store. */
  #lit = new Set<number>();
  #seen = new Map<number, Uint8Array>();
  #moment = "";

  constructor(body: HTMLElement, playground: Playground) {
    this.#playground = playground;
    this.draw = sparingly(playground.forth, () => this.#draw());
    this.#browser = new Browser(playground, () => this.#draw());
    this.#words = new Words(playground);
    addToHeader(body, this.#browser.form);
    fillView(body, this.#browser.element, this.#list, this.#empty, this.#words.element);
    const stack = byId("panel-stack");
    stack.addEventListener("change", () => playground.panel("memory")?.draw());
    stack.addEventListener("click", ({ target }) => {
      const value = (target as Element).closest<HTMLElement>("[data-value]")?.dataset.value;
      if (value && playground.panel("memory")?.isShown) this.#browser.browse(Number(value));
    });
  }

  closed(): void {
    this.#arrows.show();
  }

  #draw(): void {
    const { forth, tools } = this.#playground;
    const data = tools.my_data();
    const moment = tools.moment();
    const litBefore = [...this.#lit].join();
    const changed = this.#changes(data);
    // Replaying would slow a program that is running, and typing at the prompt stores nothing.
    const stored = isBusy(forth) || moment === this.#moment ? [] : tools.latest_store();
    if (stored.length + changed.length > 0 || (!isBusy(forth) && moment !== this.#moment))
      this.#lit = new Set(stored.length > 0 ? stored : changed);
    const hasMoved = moment !== this.#moment;
    this.#moment = isBusy(forth) ? "" : moment;

    const onStack = forth
      .stack_cells(0)
      .map(({ value }) => value)
      .reverse();
    const newlyLit = [...this.#lit].join() === litBefore ? [] : [...this.#lit].slice(0, 1);
    const wanted = [...newlyLit, ...onStack];
    this.#drawData(data, wanted);
    this.#browser.draw(this.#lit);
    this.#words.draw();
    if (hasMoved && !isBusy(forth) && this.#browser.element.hidden) reveal(wanted.slice(0, 1).map(memoryCellAt)[0]);
    const pointed = isBusy(forth) ? [] : onStack.filter((value) => value >= LOWEST_POINTER).map(memoryCellAt);
    for (const old of this.#list.querySelectorAll(".pointed")) old.classList.remove("pointed");
    for (const cell of pointed) cell?.classList.toggle("pointed", this.#list.contains(cell));
    this.#arrows.show(isBusy(forth) ? undefined : pointers);
  }

  /** The addresses of the bytes that differ from the last drawing. */
  #changes(data: Datum[]): number[] {
    const before = this.#seen;
    this.#seen = new Map(data.map(({ address, length }) => [address, this.#playground.tools.memory(address, length)]));
    const changed: number[] = [];
    for (const [address, bytes] of this.#seen) {
      const old = before.get(address);
      for (const [offset, byte] of old?.entries() ?? [])
        if (offset < bytes.length && bytes[offset] !== byte) changed.push(address + offset);
    }
    return changed;
  }

  #drawData(data: Datum[], wanted: number[]): void {
    const before = this.#rows;
    this.#rows = new Map();
    for (const datum of data) {
      const key = `${datum.header} ${datum.name}`;
      const row = before.get(key) ?? new DatumRow(datum, this.#playground, (address) => this.#browser.browse(address));
      row.show(datum, this.#lit, wanted);
      this.#rows.set(key, row);
    }
    if ([...before.keys()].join() !== [...this.#rows.keys()].join())
      this.#list.replaceChildren(...Array.from(this.#rows.values(), (row) => row.element));
    this.#empty.hidden = data.length > 0;
  }
}

export default (body: HTMLElement, playground: Playground): PanelView => new MemoryView(body, playground);
