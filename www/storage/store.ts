// Writes to IndexedDB at once, in order and durably. What it cannot write it keeps in memory, and
// reads see it there, so the page works the same with no storage at all.
import { type IDBPDatabase, unwrap } from "idb";
import { Events } from "../ui/events";
import {
  IS_SOUND,
  isDropped,
  type Name,
  OBJECT_STORES,
  openDatabase,
  type Problem,
  placeOf,
  problemOf,
  TABLES,
  type Table,
  type Tables,
} from "./database";

export type SaveState = "saved" | "saving" | Problem;

export interface RecordKey {
  table: Table;
  drive: string;
  name: Name;
}

/** The records whose names are the numbers `from` to `to`. */
export interface NumberRange {
  from: number;
  to: number;
}

interface Change extends RecordKey {
  /** Nothing, to delete. */
  value: unknown;
  /** A function that is shown the record that the change replaced, in case another tab had put it there. */
  replaced?: (old: unknown) => void;
  sent?: boolean;
}

interface StoreEvents {
  state: SaveState;
  /** Another tab has changed these records. */
  elsewhere: RecordKey[];
  /** The database has opened after all, so reads until now have missed what it holds. */
  arrived: undefined;
}

/** More changes than this in one transaction would hold up the page. */
const BATCH = 200;
/** After a failure, changes prompt another try at most this often. */
const RETRY_MS = 2000;

/** Some browsers are slow to answer and some never do. Forth starts without them. */
const PATIENCE_MS = 3000;
/** A connection that fails this often with no success between is given up. */
const MOST_REOPENINGS = 3;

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
  #reopenings = 0;

  /** Until this is called, nothing touches the browser's storage. */
  connect(): Promise<void> {
    this.#opened ??= this.#open(false);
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

  /** The records of a drive, only the one with this name, or those in a range. */
  async read<T extends Table>(table: T, drive: string, which?: Name | NumberRange): Promise<Map<Name, Tables[T]>> {
    await this.connect();
    const database = this.#database;
    const [name, numbers] = typeof which === "object" ? [undefined, which] : [which, undefined];
    const records = new Map<Name, Tables[T]>();
    try {
      const [objectStore, start] = placeOf(table, drive);
      const store = database?.transaction(objectStore).store;
      const first = numbers ? [...start, numbers.from] : start;
      const last = [...start, numbers ? numbers.to : []];
      const range = name === undefined ? IDBKeyRange.bound(first, last) : [...start, name];
      const [keys = [], values = []] = await Promise.all([store?.getAllKeys(range), store?.getAll(range)]);
      for (const [index, key] of keys.entries()) {
        if (IS_SOUND[table](values[index])) records.set((key as Name[])[start.length] as Name, values[index]);
      }
    } catch (error) {
      if (isDropped(error) && this.#reopen(database)) return this.read(table, drive, which);
      if (this.#database) this.#lose(problemOf(error, "broken"));
    }
    const isWanted = (other: Name): boolean =>
      numbers ? Number(other) >= numbers.from && Number(other) <= numbers.to : other === (name ?? other);
    for (const change of this.#changes.values()) {
      if (change.table !== table || change.drive !== drive || !isWanted(change.name)) continue;
      if (change.value) records.set(change.name, change.value as Tables[T]);
      else records.delete(change.name);
    }
    return records;
  }

  /** The lowest block number from `from` on that is stored for the drive. */
  async nextBlock(drive: string, from: number): Promise<number | undefined> {
    await this.connect();
    const database = this.#database;
    try {
      const key = await database?.getKey("blocks", IDBKeyRange.bound([drive, from], [drive, Number.MAX_VALUE]));
      return (key as [string, number] | undefined)?.[1];
    } catch (error) {
      if (isDropped(error) && this.#reopen(database)) return this.nextBlock(drive, from);
      if (this.#database) this.#lose(problemOf(error, "broken"));
      return undefined;
    }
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

  /**
   * Deletes all of a drive's records, in a transaction of its own. When storage is full, a batch of ordinary changes
   * would fail before it had made room.
   */
  async erase(drive: string): Promise<void> {
    await this.connect();
    const tables = TABLES.filter((table) => table !== "projects" && table !== "links");
    const transaction = this.#database?.transaction(OBJECT_STORES, "readwrite", { durability: "strict" });
    const deletions = tables.map((table) => {
      const [objectStore, start] = placeOf(table, drive);
      return transaction?.objectStore(objectStore).delete(IDBKeyRange.bound(start, [...start, []]));
    });
    await Promise.all([...deletions, transaction?.done]);
    for (const [id, change] of this.#changes) {
      if (change.drive === drive && tables.some((table) => table === change.table)) this.#changes.delete(id);
    }
  }

  /** Sends everything, without waiting for what is under way. */
  hurry(): void {
    this.#send(Number.POSITIVE_INFINITY);
  }

  /** Resolves once reads can go ahead, with the database or without it. */
  #open(isAgain: boolean): Promise<void> {
    return new Promise((resolve) => {
      let [isLate, isNew] = [false, false];
      const timer = setTimeout(() => {
        isLate = true;
        this.#setState("slow");
        resolve();
      }, PATIENCE_MS);
      const connect = async (): Promise<void> => {
        const database: IDBPDatabase = await openDatabase({
          creating: () => {
            isNew = true;
            // There is nothing to read, so a first visit need not wait.
            resolve();
          },
          dropped: () => this.#reopen(database),
          lost: (problem) => this.#lose(problem),
        });
        this.#database = database;
        // What was "saved" is gone, and to go on would hide that.
        if (isAgain && isNew) return this.#lose("cleared");
        if (!isAgain) this.#listen();
        this.#setState(this.#changes.size > 0 ? "saving" : "saved");
        this.#send(BATCH);
        if (isLate && !isNew) await this.#announceAll(database);
      };
      void connect()
        .catch((error: unknown) => this.#lose(problemOf(error, isAgain ? "broken" : "refused")))
        .finally(() => {
          clearTimeout(timer);
          resolve();
        });
    });
  }

  /** Returns whether there is, or will be, another connection than the one that has `failed`. */
  #reopen(failed: IDBPDatabase | undefined): boolean {
    if (failed === undefined || failed !== this.#database) return failed !== undefined;
    if (this.#reopenings++ >= MOST_REOPENINGS) return false;
    failed.close();
    this.#database = undefined;
    this.#opened = this.#open(true);
    return true;
  }

  #listen(): void {
    this.#channel = new BroadcastChannel("tali-playground changes");
    this.#channel.onmessage = ({ data }: MessageEvent<RecordKey[]>) => this.emit("elsewhere", data);
    addEventListener("pagehide", () => this.hurry());
    document.addEventListener("visibilitychange", () => this.hurry());
  }

  /** To all that has read too early, it is as if another tab had just stored every record. */
  async #announceAll(database: IDBPDatabase): Promise<void> {
    const keys: RecordKey[] = [];
    for (const objectStore of OBJECT_STORES) {
      for (const key of (await database.getAllKeys(objectStore)) as Name[][]) {
        const [table, drive, name] = key.length === 3 ? key : [objectStore, ...key];
        keys.push({ table, drive, name } as RecordKey);
      }
    }
    this.emit("elsewhere", keys);
    this.emit("arrived", undefined);
  }

  #send(limit: number): void {
    const batch: Change[] = [];
    for (const change of this.#changes.values()) {
      if (!change.sent && batch.push(change) === limit) break;
    }
    if (this.#database && batch.length > 0) void this.#commit(this.#database, batch);
  }

  async #commit(database: IDBPDatabase, batch: Change[]): Promise<void> {
    this.#transactions++;
    for (const change of batch) change.sent = true;
    try {
      const replaced = await transact(unwrap(database), batch);
      this.#reopenings = 0;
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
      if (isDropped(error) && this.#reopen(database)) void this.connect().then(() => this.#send(BATCH));
      else if (this.#database) this.#setState(problemOf(error, "broken"));
    } finally {
      this.#transactions--;
    }
  }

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
