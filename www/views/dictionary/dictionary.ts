// The dictionary as it lies in memory, and the interpreter at work on it.
import "./dictionary.css";
import { isBusy, sparingly } from "../../shell/activity";
import type { PanelView } from "../../shell/panel";
import type { Playground } from "../../shell/playground";
import { checkbox, el, setText } from "../../ui/dom";
import { attempt } from "../../ui/notices";
import { grouped } from "../../ui/numbers";
import type { DictionaryEntry, DictionaryMap, Turn } from "../../wasm/tali";
import { reveal } from "../arrows";
import { addToHeader, fillView, note } from "../table";
import { addressText, entryOf, row } from "./entry";
import { type Link, Links } from "./links";
import { Loop } from "./loop";
import { markTurn } from "./marks";

const ROM_START = 0x8000;
const USES = ["in my words", "in libraries", "in the heap", "free"];

class DictionaryView implements PanelView {
  readonly draw: () => void;
  readonly #playground: Playground;
  readonly #body: HTMLElement;
  readonly #compiling: HTMLInputElement;
  readonly #state = el("span", { className: "state" });
  readonly #loop = new Loop();
  readonly #rom = el(
    "li",
    {},
    row(ROM_START, "head", el("span", { className: "block" }, "The ROM's words: dup, swap, if…")),
  );
  readonly #list = el("ol", { ariaLabel: "Words, the oldest first" });
  readonly #empty = note("Your words will lie here. Try  : sq dup * ;");
  readonly #here = el("div");
  readonly #order = el("div", { className: "order" });
  readonly #bar = el("div", { className: "bar", ariaHidden: "true" }, ...USES.map(() => el("span")));
  readonly #usage = el("p");
  readonly #sheet = el("div", { className: "sheet" }, this.#list, this.#empty, this.#here, this.#order);
  readonly #links = new Links(this.#sheet);
  /** The element of each entry, by all that it shows. */
  #items = new Map<string, HTMLElement>();
  #turn?: Turn;
  #seen = { moment: "", picture: "", here: 0, cycles: 0 };
  #isAtEnd = true;

  constructor(body: HTMLElement, playground: Playground) {
    [this.#playground, this.#body] = [playground, body];
    this.draw = sparingly(playground.forth, () => this.#draw());
    const [compiling, label] = checkbox(false, " Step through compiling");
    this.#compiling = compiling;
    compiling.onchange = () => attempt(() => this.#setCompiling(compiling.checked));
    addToHeader(body, this.#state);
    body.before(el("div", { className: "top" }, label, this.#loop.element));
    this.#sheet.append(this.#links.element);
    fillView(body, this.#sheet, el("div", { className: "usage" }, this.#bar, this.#usage));
    body.onscroll = () => {
      this.#isAtEnd = body.scrollHeight - body.clientHeight - body.scrollTop < 2;
    };
    new ResizeObserver(() => this.#isAtEnd && this.#showEnd()).observe(body);
  }

  /** Steps would otherwise go on through compiling, with the box out of sight. */
  closed(): void {
    this.#playground.tools.step_through_compiling(false);
  }

  async #setCompiling(isOn: boolean): Promise<void> {
    const playground = this.#playground;
    playground.tools.step_through_compiling(isOn);
    this.#draw();
    if (!isOn) return;
    await playground.panel("step")?.open();
    playground.tools.pause();
    if (!this.#compiling.matches(":focus-visible") && matchMedia("(pointer: fine)").matches)
      playground.terminal.focus();
  }

  #draw(): void {
    const { forth, tools } = this.#playground;
    const [map, isOn] = [tools.dictionary_map(), tools.steps_through_compiling()];
    const moment = isOn && !isBusy(forth) ? tools.moment() : "";
    const before = this.#seen;
    if (moment !== before.moment) this.#turn = moment ? tools.last_turn() : undefined;
    const turn = this.#turn;
    const advice = forth.stepping().paused
      ? "Each step is one turn of this loop."
      : "Type  : sq dup * ;  and step through it.";
    const picture = JSON.stringify([map, turn, isOn, !turn && advice]);
    this.#seen = { moment, picture, here: map.here, cycles: forth.cycles() };
    if (picture === before.picture) return;

    this.#compiling.checked = isOn;
    this.#loop.element.hidden = !isOn;
    this.#loop.show(turn, map.here, advice);
    const [value, meaning] = map.isCompiling ? ["true", "compiling"] : ["0", "interpreting"];
    this.#state.replaceChildren(`state ${value}`, el("span", {}, `: ${meaning}`));
    this.#state.classList.toggle("compiling", map.isCompiling);
    const items = this.#drawEntries(map);
    const heads = this.#drawEnd(map);
    // The headers of locals lie beyond `here`, and belong to no entry.
    const itemAt = (at: number): HTMLElement | undefined =>
      at >= ROM_START
        ? this.#rom
        : items[map.entries.findIndex(({ address, size }) => at >= address && at < address + size)];
    const isOneStepOn = moment !== before.moment && before.moment !== "" && forth.cycles() > before.cycles;
    markTurn(this.#body.parentElement ?? this.#body, turn, itemAt, isOneStepOn ? before.here : undefined);
    this.#links.show(linksOf(map, items, heads, itemAt, turn));

    const isUnchanged = turn?.found !== undefined && turn.found < ROM_START && turn.here === map.here;
    if (map.here !== before.here || moment !== before.moment) this.#showEnd();
    if (isUnchanged && moment !== before.moment && !turn.isFromLibrary)
      reveal(itemAt(turn.found ?? 0)?.firstElementChild);
  }

  /** In a low pane, the newest bytes matter more than what lies below them. */
  #showEnd(): void {
    this.#body.scrollTop = this.#body.scrollHeight;
    const [frame, here] = [this.#body.getBoundingClientRect(), this.#here.getBoundingClientRect()];
    const newest = (this.#list.lastElementChild ?? this.#here).getBoundingClientRect();
    this.#body.scrollTop -= Math.max(0, Math.min(frame.top - newest.top, frame.bottom - here.bottom));
  }

  #drawEntries({ entries, wordlists }: DictionaryMap): HTMLElement[] {
    const before = this.#items;
    this.#items = new Map();
    const wordlistOf = ({ header }: DictionaryEntry): string | undefined =>
      header?.wordlist ? wordlists.find(({ id }) => id === header.wordlist)?.name : undefined;
    for (const entry of entries) {
      const key = JSON.stringify([entry, wordlistOf(entry)]);
      this.#items.set(key, before.get(key) ?? entryOf(this.#playground, entry, wordlistOf(entry)));
    }
    for (const [key, item] of before) if (!this.#items.has(key)) item.remove();
    const items = [...this.#items.values()];
    // The items that stay are not moved, which would take the focus from their buttons.
    let next = this.#list.firstElementChild;
    for (const item of [this.#rom, ...items]) {
      if (item === next) next = next.nextElementSibling;
      else this.#list.insertBefore(item, next);
    }
    this.#empty.hidden = entries.length > 0 || !this.#loop.element.hidden;
    return items;
  }

  /** Returns the element of each wordlist. */
  #drawEnd({ here, wordlists, usage }: DictionaryMap): HTMLElement[] {
    this.#here.replaceChildren(row(here, "here", el("b", {}, "here"), " the next free byte"));
    const heads = wordlists.map(({ name, head, isSearched, isCurrent }) => {
      const remarks = [!isSearched && "not searched", isCurrent && wordlists.length > 1 && "takes new words"];
      const className = isSearched ? "wordlist" : "wordlist unsearched";
      const title = head ? `Its newest header is at ${addressText(head)}` : "It is empty";
      return el("span", { className, title }, el("b", {}, name), ...remarks.map((text) => (text ? `, ${text}` : "")));
    });
    this.#order.replaceChildren("Search order ", ...heads.flatMap((head) => [head, " "]));
    for (const [index, bytes] of usage.entries())
      (this.#bar.children[index] as HTMLElement).style.flexGrow = String(bytes);
    const shares = usage.map((bytes, index) => `${grouped(bytes)} ${index ? "" : "bytes "}${USES[index]}`);
    setText(
      this.#usage,
      shares.filter((_, index) => usage[index] || index === 0 || index === USES.length - 1).join(", "),
    );
    return heads;
  }
}

function linksOf(
  { entries, wordlists }: DictionaryMap,
  items: HTMLElement[],
  heads: HTMLElement[],
  itemAt: (address: number) => HTMLElement | undefined,
  turn?: Turn,
): Link[] {
  const visited = new Set(turn?.visits.map(({ header }) => itemAt(header)));
  const links: Link[] = [];
  const add = (from: Element | null | undefined, address: number, wordlist: number, isReached: boolean): void => {
    const item = itemAt(address);
    const to = item?.querySelector(".address");
    const lane = wordlists.findIndex(({ id }) => id === wordlist);
    if (from && to && lane >= 0 && !item?.contains(from))
      links.push({ from, to, lane, isFollowed: isReached && visited.has(item) });
  };
  entries.forEach(({ header, libraryLinks = [] }, index) => {
    const item = items[index];
    const own = header?.wordlist === undefined ? [] : [[header.wordlist, header.link] as const];
    for (const [wordlist, link] of [...own, ...libraryLinks])
      add(item?.querySelector(".link-field, .block"), link, wordlist, visited.has(item));
  });
  for (const [index, { id, head, isSearched }] of wordlists.entries()) add(heads[index], head, id, isSearched);
  return links;
}

export default (body: HTMLElement, playground: Playground): PanelView => new DictionaryView(body, playground);
