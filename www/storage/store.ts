// Writes to IndexedDB at once, in order and durably. What it cannot write it keeps in memory, and
// reads see it there, so the page works the same with no storage at all.
import { type IDBPDatabase, unwrap } from "idb";
import { Events } from "../ui/events";
import {
  IS_SOUND,
  type Name,
  OBJECT_STORES,
  openDatabase,
  type Problem,
  placeOf,
  problemOf,
  type Table,
  type Tables,
} from "./database";

export type SaveState = "saved" | "saving" | Problem;

export interface RecordKey {
  table: Table;
  drive: string;
  name: Name;
}

interface Change extends RecordKey {
  /** Nothing, to delete. */
  value: unknown;
  /** Is shown the record that the change replaced, in case another tab had put it there. */
  replaced?: (old: unknown) => void;
  sent?: boolean;
}

interface StoreEvents {
  state: SaveState;
  /** Another tab has changed these records. */
  elsewhere: RecordKey[];
}

/** More changes than this in one transaction would hold up the page. */
const BATCH = 200;
/** After a failure, changes prompt another try at most this often. */
const RETRY_MS = 2000;

const idOf = ({ table, drive, name }: RecordKey): string => `${table} ${drive} ${name}`;

export class Store extends Events<StoreEvents> {
  state: SaveState = "saved";
  #opened?: Promise<void>;
  #database?: IDBPDatabase;
  #channel?: BroadcastChannel;
  /** Oldest first. A change stays until it is committed. */
  readonly #changes = new Map<string, Change>();
  #transactions = 0;
  #flushDue = false;

  /** Until this is called, nothing touches the browser's storage. */
  connect(): Promise<void> {
    // A database that is only now being made has nothing to read, so a first visit need not wait for it.
    this.#opened ??= new Promise((resolve) => {
      void this.#open(resolve)
        .catch((error: unknown) => this.#lose(problemOf(error, "refused")))
        .then(resolve);
    });
    return this.#opened;
  }

  get isFailing(): boolean {
    return this.state !== "saved" && this.state !== "saving";
  }

  /** Whether closing the page now would lose a record of one of these tables. */
  hasUnsaved(...tables: Table[]): boolean {
    return [...this.#changes.values()].some(({ table, value }) => value && tables.includes(table));
  }

  isChanging(key: RecordKey): boolean {
    return this.#changes.has(idOf(key));
  }

  /** The records of a drive, or only the one with this name. */
  async read<T extends Table>(table: T, drive: string, name?: Name): Promise<Map<Name, Tables[T]>> {
    await this.connect();
    const records = new Map<Name, Tables[T]>();
    try {
      const [objectStore, start] = placeOf(table, drive);
      const store = this.#database?.transaction(objectStore).store;
      const range = name === undefined ? IDBKeyRange.bound(start, [...start, []]) : [...start, name];
      const [keys = [], values = []] = await Promise.all([store?.getAllKeys(range), store?.getAll(range)]);
      for (const [index, key] of keys.entries()) {
        if (IS_SOUND[table](values[index])) records.set((key as Name[])[start.length] as Name, values[index]);
      }
    } catch (error) {
      if (this.#database) this.#lose(problemOf(error, "broken"));
    }
    for (const change of this.#changes.values()) {
      if (change.table !== table || change.drive !== drive || change.name !== (name ?? change.name)) continue;
      if (change.value) records.set(change.name, change.value as Tables[T]);
      else records.delete(change.name);
    }
    return records;
  }

  /** Changes made in one task are committed together, as far as a batch holds them. */
  write<T extends Table>(
    table: T,
    drive: string,
    name: Name,
    value: Tables[T] | undefined,
    replaced?: (old: Tables[T] | undefined) => void,
  ): void {
    const change: Change = { table, drive, name, value, replaced: replaced as Change["replaced"] };
    const id = idOf(change);
    const earlier = this.#changes.get(id);
    if (earlier && !earlier.sent) change.replaced = earlier.replaced;
    this.#changes.delete(id);
    this.#changes.set(id, change);
    if (!this.isFailing) this.#setState("saving");
    if (this.#flushDue) return;
    this.#flushDue = true;
    const flush = (): void => {
      this.#flushDue = false;
      if (this.#transactions === 0) this.#send(BATCH);
    };
    if (this.isFailing) setTimeout(flush, RETRY_MS);
    else queueMicrotask(flush);
  }

  /** Sends everything, without waiting for what is under way. */
  hurry(): void {
    this.#send(Number.POSITIVE_INFINITY);
  }

  async #open(creating: () => void): Promise<void> {
    this.#database = await openDatabase(creating, (problem) => this.#lose(problem));
    this.#channel = new BroadcastChannel("tali-playground changes");
    this.#channel.onmessage = ({ data }: MessageEvent<RecordKey[]>) => this.emit("elsewhere", data);
    addEventListener("pagehide", () => this.hurry());
    document.addEventListener("visibilitychange", () => this.hurry());
    this.#setState(this.#changes.size > 0 ? "saving" : "saved");
    this.#send(BATCH);
  }

  #send(limit: number): void {
    const batch: Change[] = [];
    for (const change of this.#changes.values()) {
      if (!change.sent && batch.push(change) === limit) break;
    }
    if (this.#database && batch.length > 0) void this.#commit(unwrap(this.#database), batch);
  }

  async #commit(database: IDBDatabase, batch: Change[]): Promise<void> {
    this.#transactions++;
    for (const change of batch) change.sent = true;
    try {
      const replaced = await transact(database, batch);
      for (const [index, change] of batch.entries()) {
        if (this.#changes.get(idOf(change)) === change) this.#changes.delete(idOf(change));
        change.replaced?.(IS_SOUND[change.table](replaced[index]) ? replaced[index] : undefined);
      }
      this.#channel?.postMessage(batch.map(({ table, drive, name }) => ({ table, drive, name })));
      if (!this.#database) return;
      this.#setState(this.#changes.size > 0 ? "saving" : "saved");
      if (this.#transactions === 1) this.#send(BATCH);
    } catch (error) {
      for (const change of batch) {
        const newest = this.#changes.get(idOf(change));
        change.sent = false;
        if (newest) newest.replaced = change.replaced;
      }
      if (this.#database) this.#setState(problemOf(error, "broken"));
    } finally {
      this.#transactions--;
    }
  }

  /** There is no going back from this: a database opened again might lack what was "saved". */
  #lose(problem: Problem): void {
    this.#database?.close();
    this.#database = undefined;
    this.#setState(problem);
  }

  #setState(state: SaveState): void {
    if (state === this.state) return;
    this.state = state;
    this.emit("state", state);
  }
}

/**
 * Resolves to the records replaced. Every request is made before any is answered, so the browser
 * can finish the transaction even if the page closes.
 */
function transact(database: IDBDatabase, batch: Change[]): Promise<unknown[]> {
  const transaction = database.transaction(OBJECT_STORES, "readwrite", { durability: "strict" });
  try {
    const replaced = batch.map(({ table, drive, name, value, replaced }) => {
      const [objectStore, start] = placeOf(table, drive);
      const [store, key] = [transaction.objectStore(objectStore), [...start, name]];
      const old = replaced && store.get(key);
      if (value) store.put(value, key);
      else store.delete(key);
      return old;
    });
    transaction.commit();
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(replaced.map((request) => request?.result));
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    transaction.abort();
    throw error;
  }
}
