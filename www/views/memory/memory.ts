// My data by name, any other memory by address, and my definitions.
import "./memory.css";
import { isBusy, sparingly } from "../../shell/activity";
import type { Anchor, PanelView, Settings } from "../../shell/panel";
import type { Playground } from "../../shell/playground";
import { stackBoxes } from "../../stack/places";
import { byId, el } from "../../ui/dom";
import type { Datum, Spot } from "../../wasm/tali";
import { Arrows, type Curve, curveOut, endsRow, reveal, visibleRect } from "../arrows";
import { addToHeader, fillView, note, titleOf } from "../table";
import { Browser } from "./browser";
import { DatumRow } from "./datum";
import { memoryCellAt } from "./places";
import { Stores } from "./stores";
import { Words } from "./words";

/** A number below this is rarely meant as an address, even while the zero page is being browsed. */
const LOWEST_POINTER = 0x100;

const cellIn = (box: HTMLElement): number => Number(box.parentElement?.dataset.value);

/** Where a box of the stack will be once it has stopped sliding in. */
function restingRect(box: HTMLElement): DOMRect | undefined {
  const slot = visibleRect(box.parentElement);
  const { x, width, height } = box.getBoundingClientRect();
  return slot && new DOMRect(x, slot.y, width, height);
}

function pointers(): Curve[] {
  return stackBoxes().flatMap((box) => {
    const target = cellIn(box) >= LOWEST_POINTER ? memoryCellAt(cellIn(box)) : undefined;
    const place = visibleRect(target);
    const cell = place && restingRect(box);
    return place && cell ? [curveOut(cell, place, endsRow(target))] : [];
  });
}

class MemoryView implements PanelView {
  readonly draw: () => void;
  readonly #playground: Playground;
  readonly #list = el("ul", { ariaLabel: "My data" });
  readonly #empty = note("Your variables, values, constants and arrays show here. Try  variable v  42 v !");
  readonly #title?: Element;
  readonly #browser: Browser;
  readonly #words: Words;
  readonly #stores: Stores;
  readonly #arrows = new Arrows("pointers");
  #rows = new Map<string, DatumRow>();
  #moment = "";
  /** The addresses to keep in sight, the most wanted first. */
  #wanted: number[] = [];

  constructor(body: HTMLElement, playground: Playground) {
    this.#playground = playground;
    this.draw = sparingly(playground.forth, () => this.#draw());
    this.#title = titleOf(body);
    this.#browser = new Browser(playground, () => this.#draw());
    this.#words = new Words(playground);
    this.#stores = new Stores(playground);
    addToHeader(body, this.#browser.form);
    fillView(body, this.#browser.element, this.#list, this.#empty, this.#words.element);
    new ResizeObserver(() => this.#revealWanted()).observe(body, { box: "border-box" });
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

  settings(): Settings {
    return { address: this.#browser.address?.toString() };
  }

  applySettings({ address = "" }: Settings): void {
    if (/^\d+$/.test(address)) this.#browser.browse(Number(address) & 0xffff);
  }

  anchorsFor(spot: Spot): (Anchor | undefined)[] {
    const element = spot.kind === "Memory" ? memoryCellAt(spot.at) : undefined;
    const valueParts = element && this.#list.contains(element) ? [...element.children] : [];
    return [element && { element, valueParts }, this.#title && { element: this.#title }];
  }

  #draw(): void {
    const { forth, tools } = this.#playground;
    const data = tools.my_data();
    const stored = this.#stores.follow(data);
    const cells = isBusy(forth) ? [] : forth.stack_cells(0).reverse();
    const addresses = cells.map(({ value }) => value).filter((value) => value >= LOWEST_POINTER);
    const top = addresses[0] === cells[0]?.value ? addresses.slice(0, 1) : [];
    const wanted = stored === undefined ? top : forth.stepping().paused ? [...top, stored] : [stored, ...top];
    this.#drawData(data, [...wanted, ...addresses]);
    this.#browser.draw(this.#stores.lit);
    this.#words.draw();

    const hasMoved = !isBusy(forth) && tools.moment() !== this.#moment;
    this.#moment = isBusy(forth) ? "" : tools.moment();
    this.#wanted = isBusy(forth) ? [] : wanted;
    if (hasMoved) this.#revealWanted();
    for (const old of this.#list.querySelectorAll(".pointed")) old.classList.remove("pointed");
    for (const cell of addresses.map(memoryCellAt)) cell?.classList.toggle("pointed", this.#list.contains(cell));
    this.#arrows.show(isBusy(forth) ? undefined : pointers);
  }

  #revealWanted(): void {
    if (this.#browser.element.hidden) for (const address of this.#wanted.toReversed()) reveal(memoryCellAt(address));
  }

  #drawData(data: Datum[], wanted: number[]): void {
    const before = this.#rows;
    this.#rows = new Map();
    for (const datum of data) {
      const key = `${datum.header} ${datum.name}`;
      const row = before.get(key) ?? new DatumRow(datum, this.#playground, (address) => this.#browser.browse(address));
      row.show(datum, this.#stores.lit, wanted);
      this.#rows.set(key, row);
    }
    if ([...before.keys()].join() !== [...this.#rows.keys()].join())
      this.#list.replaceChildren(...Array.from(this.#rows.values(), (row) => row.element));
    this.#empty.hidden = data.length > 0;
  }
}

export default (body: HTMLElement, playground: Playground): PanelView => new MemoryView(body, playground);
