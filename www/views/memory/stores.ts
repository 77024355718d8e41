// Which bytes of my data were stored last.
import { isMoving } from "../../shell/activity";
import type { Playground } from "../../shell/playground";
import type { Datum } from "../../wasm/tali";

/** How many cycles back a store is looked for: first a little, which is quick and usually enough. */
const SEARCHES = [20_000, 2_000_000];

export class Stores {
  lit = new Set<number>();
  readonly #playground: Playground;
  #seen = { bytes: new Map<number, Uint8Array>(), moment: "", cycles: Number.POSITIVE_INFINITY };

  constructor(playground: Playground) {
    this.#playground = playground;
  }

  /** Returns the address of a store that is new. */
  follow(data: Datum[]): number | undefined {
    const { forth, tools } = this.#playground;
    const before = this.#seen;
    const bytes = new Map(data.map(({ address, length }) => [address, tools.memory(address, length)]));
    // Replaying would slow a program that is running, so that is left until it stops.
    const isAtRest = !isMoving(forth);
    this.#seen = { bytes, moment: isAtRest ? tools.moment() : "", cycles: isAtRest ? forth.cycles() : before.cycles };
    const isSameData = [...bytes.keys()].join() === [...before.bytes.keys()].join();
    const since = forth.cycles() - before.cycles;
    const goesOn = isSameData && since >= 0;
    // Typing at the prompt is no new moment.
    const isNewMoment = isAtRest && this.#seen.moment !== before.moment;
    const stored = isNewMoment ? this.#search(goesOn ? since : Number.POSITIVE_INFINITY) : [];
    const found = stored.length > 0 ? stored : differences(before.bytes, bytes);
    if (found.length > 0 || (isNewMoment && !goesOn)) this.lit = new Set(found);
    return found[0];
  }

  #search(mostCycles: number): number[] {
    for (const cycles of SEARCHES) {
      const stored = mostCycles > 0 ? this.#playground.tools.latest_store(Math.min(cycles, mostCycles)) : [];
      if (stored.length > 0 || cycles >= mostCycles) return [...stored];
    }
    return [];
  }
}

function differences(before: Map<number, Uint8Array>, now: Map<number, Uint8Array>): number[] {
  const changed: number[] = [];
  for (const [address, bytes] of now) {
    const old = before.get(address) ?? [];
    for (let offset = 0; offset < Math.min(old.length, bytes.length); offset++)
      if (old[offset] !== bytes[offset]) changed.push(address + offset);
  }
  return changed;
}
