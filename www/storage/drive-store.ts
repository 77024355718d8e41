import type { Name, Table, Tables } from "./database";
import type { Store, Stretch } from "./store";

/** One drive's share of the store. */
export class DriveStore {
  readonly store: Store;
  /** Nothing, for a drive that is not stored. */
  readonly drive: string | undefined;
  #beforeFirstWrite?: () => void;

  constructor(store: Store, drive: string | undefined, beforeFirstWrite?: () => void) {
    this.store = store;
    this.drive = drive;
    this.#beforeFirstWrite = beforeFirstWrite;
  }

  async read<T extends Table>(table: T, which?: Name | Stretch): Promise<Map<Name, Tables[T]>> {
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
    this.#beforeFirstWrite?.();
    this.#beforeFirstWrite = undefined;
    this.store.write(table, this.drive, name, value, replaced);
  }

  isChanging(table: Table, name: Name): boolean {
    return this.drive !== undefined && this.store.isChanging({ table, drive: this.drive, name });
  }
}

export function newestFirst<T extends { savedAt: number }>(records: Map<Name, T>): [Name, T][] {
  return [...records].sort(([, a], [, b]) => b.savedAt - a.savedAt);
}
