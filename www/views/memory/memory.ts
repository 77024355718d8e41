// My data by name, and any other memory by address.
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
import { CellForm } from "./cell-form";
import { DatumRow } from "./datum";
import { memoryCellAt } from "./places";
import { Stores } from "./stores";

/** A number below this is rarely meant as an address, even while the zero page is being browsed. */
const LOWEST_POINTER = 0x100;
/** The bytes of a float. */
const LONGEST_VARIABLE = 6;

/** Variables come first, since they change most and take least room. Then come arrays, and constants last. */
const rankOf = ({ kind, length }: Datum): number => (kind === "constant" ? 2 : Number(length > LONGEST_VARIABLE));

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
  readonly #hint = note("Press a cell to change it, watch it, or ask who changed it.");
  readonly #title?: Element;
  readonly #browser: Browser;
  readonly #form: CellForm;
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
    this.#form = new CellForm(playground, ({ address }) => {
      memoryCellAt(address)?.focus();
      this.#draw();
    });
    this.#stores = new Stores(playground);
    addToHeader(body, this.#browser.form);
    fillView(body, this.#browser.element, this.#list, this.#empty, this.#hint);
    body.after(this.#form.element);
    body.onclick = ({ target }) => this.#choose(target as Element);
    body.onkeydown = (event) => this.#onKey(event);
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

  #choose(target: Element): void {
    const { at, size } = target.closest<HTMLElement>("[data-at]")?.dataset ?? {};
    if (at) this.#form.choose({ address: Number(at), size: Number(size) });
  }

  /** Tab reaches one cell of each array, and the arrows reach the others. */
  #onKey(event: KeyboardEvent): void {
    const target = event.target as HTMLElement;
    const cells = [...(target.closest(".cells, table")?.querySelectorAll<HTMLElement>("[data-at]") ?? [])];
    const move = { ArrowLeft: -1, ArrowRight: 1, Enter: 0, " ": 0 }[event.key];
    if (move === undefined || !cells.includes(target)) return;
    event.preventDefault();
    if (move === 0) this.#choose(target);
    else cells[cells.indexOf(target) + move]?.focus();
  }

  #draw(): void {
    const { forth, tools } = this.#playground;
    const data = tools.my_data().sort((a, b) => rankOf(a) - rankOf(b));
    const stored = this.#stores.follow(data);
    const cells = isBusy(forth) ? [] : forth.stack_cells(0).reverse();
    const addresses = cells.map(({ value }) => value).filter((value) => value >= LOWEST_POINTER);
    const top = addresses[0] === cells[0]?.value ? addresses.slice(0, 1) : [];
    const wanted = stored === undefined ? top : forth.stepping().paused ? [...top, stored] : [stored, ...top];
    this.#drawData(data, [...wanted, ...addresses]);
    this.#browser.draw(this.#stores.lit);
    this.#form.draw(data);
    const { choice } = this.#form;
    for (const old of this.#form.element.parentElement?.querySelectorAll(".chosen") ?? [])
      old.classList.remove("chosen");
    if (choice) memoryCellAt(choice.address)?.classList.add("chosen");
    this.#hint.hidden = data.length === 0 || choice !== undefined;

    const hasMoved = !isBusy(forth) && tools.moment() !== this.#moment;
    this.#moment = isBusy(forth) ? "" : tools.moment();
    this.#wanted = choice ? [choice.address] : isBusy(forth) ? [] : wanted;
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
    this.#empty.hidden = data.length > 0 || this.#playground.forth.is_foreign();
    // A foreign ROM has no data by name, so there is only its memory to show.
    if (this.#playground.forth.is_foreign() && this.#browser.address === undefined) this.#browser.browse(0);
  }
}

export default (body: HTMLElement, playground: Playground): PanelView => new MemoryView(body, playground);
