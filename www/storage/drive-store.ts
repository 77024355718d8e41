import type { Name, Table, Tables } from "./database";
import type { NumberRange, Store } from "./store";

/** A link's drive is listed under Recover once there is work on it, so that a mere look leaves no trace. */
interface Listing {
  isListed: boolean;
  /** Lists the drive. It is called before the page's first write there. */
  list(): void;
}

/** One drive's share of the store. */
export class DriveStore {
  readonly store: Store;
  /** Nothing, for a drive that is not stored. */
  readonly drive: string | undefined;
  #listing?: Listing;
  #hasWritten = false;
  /** The incidental writes that wait for the drive to be listed. */
  readonly #heldBack = new Map<string, () => void>();

  constructor(store: Store, drive: string | undefined, listing?: Listing) {
    this.store = store;
    this.drive = drive;
    this.#listing = listing;
  }

  /** The drive is a kept project's, and not a link's. */
  get isKept(): boolean {
    return this.drive !== undefined && this.#listing === undefined;
  }

  /** The link has been kept, so its drive is no longer listed as a link's. */
  keep(): void {
    this.#listing = undefined;
    this.#heldBack.clear();
  }

  async read<T extends Table>(table: T, which?: Name | NumberRange): Promise<Map<Name, Tables[T]>> {
    return this.drive === undefined ? new Map() : this.store.read(table, this.drive, which);
  }

  async nextBlock(from: number): Promise<number | undefined> {
    return this.drive === undefined ? undefined : this.store.nextBlock(this.drive, from);
  }

  async get<T extends Table>(table: T, name: Name): Promise<Tables[T] | undefined> {
    return (await this.read(table, name)).get(name);
  }

  write<T extends Table>(
    table: T,
    name: Name,
    value: Tables[T] | undefined,
    replaced?: (old: Tables[T] | undefined) => void,
  ): void {
    if (this.drive === undefined) return;
    if (!this.#hasWritten) this.#listing?.list();
    this.#hasWritten = true;
    for (const write of this.#heldBack.values()) write();
    this.#heldBack.clear();
    this.store.write(table, this.drive, name, value, replaced);
  }

  /** Writes a record that is not work in itself, and so is no reason to list the drive. */
  writeIncidental<T extends Table>(table: T, name: Name, value: Tables[T]): void {
    const { drive } = this;
    if (drive === undefined) return;
    const write = (): void => this.store.write(table, drive, name, value);
    if (this.#listing?.isListed === false && !this.#hasWritten) this.#heldBack.set(`${table} ${name}`, write);
    else write();
  }

  isChanging(table: Table, name: Name): boolean {
    return this.drive !== undefined && this.store.isChanging({ table, drive: this.drive, name });
  }
}

export function newestFirst<T extends { savedAt: number }>(records: Map<Name, T>): [Name, T][] {
  return [...records].sort(([, a], [, b]) => b.savedAt - a.savedAt);
}
