import { type IDBPDatabase, openDB } from "idb";
import { Events } from "../shell/events";
import type { Screen } from "./screen";

export type SaveState = "saved" | "saving" | "failed";

/** The blocks of every drive, in IndexedDB. */
export class Store extends Events<{ state: SaveState }> {
  readonly #database: Promise<IDBPDatabase>;
  #writing = 0;

  constructor() {
    super();
    this.#database = (async () => openDB("tali-playground", 1, { upgrade: (db) => db.createObjectStore("blocks") }))();
    this.#database.catch(() => {});
  }

  async load(drive: string): Promise<Screen[]> {
    try {
      const { store } = (await this.#database).transaction("blocks");
      const range = IDBKeyRange.bound([drive], [drive, []]);
      const [keys, blocks] = await Promise.all([store.getAllKeys(range), store.getAll(range)]);
      this.emit("state", "saved");
      return keys.map((key, index) => ({ number: (key as [string, number])[1], bytes: blocks[index] }));
    } catch {
      this.emit("state", "failed");
      return [];
    }
  }

  async save(drive: string, screens: Screen[]): Promise<void> {
    this.#writing++;
    this.emit("state", "saving");
    try {
      const { store, done } = (await this.#database).transaction("blocks", "readwrite", { durability: "strict" });
      await Promise.all([...screens.map(({ number, bytes }) => store.put(bytes, [drive, number])), done]);
      if (--this.#writing === 0) this.emit("state", "saved");
    } catch {
      this.emit("state", "failed");
    }
  }
}
