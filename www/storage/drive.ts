// The one drive that Forth, the editor and other tabs all write to. Where two writers clash, the
// version that loses is set aside, and the user is told.

import { BLANK, LAST_BLOCK, type Screen, same } from "../formats/screen";
import { Events } from "../ui/events";
import { notify } from "../ui/notices";
import type { Forth } from "../wasm/tali";
import { type Name, newName, type Tables } from "./database";
import type { DriveStore } from "./drive-store";
import type { RecordKey } from "./store";

export type Draft = Tables["drafts"];
export type Unflushed = Tables["buffers"];

/** A large drive is read this many block numbers at a time, and Forth starts after the first lot. */
const BLOCKS_PER_READ = 256;

interface DriveEvents {
  /** These blocks, or their drafts, read differently now. */
  blocks: number[];
  /** Forth's buffer has changed, or has been flushed or abandoned. */
  unflushed: undefined;
}

export class Drive extends Events<DriveEvents> {
  readonly driveStore: DriveStore;
  /** What the drive held before anything was stored: a link's screens. */
  readonly originals: Map<number, Uint8Array>;
  readonly drafts = new Map<number, Draft>();
  unflushed?: Unflushed;
  /** Resolves when every stored block has been read. Wait for it before taking all of the drive. */
  whole: Promise<void> = Promise.resolve();
  readonly #forth: Forth;
  readonly #blocks: Map<number, Uint8Array>;
  #isEjected = false;
  #firstMissing?: number;

  constructor(forth: Forth, driveStore: DriveStore, originals: Screen[]) {
    super();
    this.#forth = forth;
    this.driveStore = driveStore;
    this.originals = new Map(originals.map(({ number, bytes }) => [number, bytes]));
    this.#blocks = new Map(this.originals);
  }

  /** Reads the first of what is stored. The machine is not touched until `insert`. */
  async load(): Promise<this> {
    const [blocks, drafts] = await Promise.all([this.#readFrom(0), this.driveStore.read("drafts")]);
    for (const [number, bytes] of blocks) this.#remember(number, bytes);
    for (const [number, draft] of drafts) this.drafts.set(Number(number), draft);
    return this;
  }

  insert(): void {
    this.#forth.eject_drive();
    for (const [number, bytes] of this.#blocks) this.#forth.preload_block(number, bytes);
    this.#forth.set_first_missing_block(this.#firstMissing);
    this.whole = this.#readTheRest();
  }

  /** Stores the link's screens that have not been changed, so that the drive no longer needs its link. */
  storeOriginals(): void {
    for (const [number, bytes] of this.originals) {
      if (same(bytes, this.#flushed(number)) && !same(bytes, BLANK)) this.#store(number, bytes, bytes);
    }
  }

  /** Whether the block has been read from storage. */
  hasArrived(number: number): boolean {
    return number < (this.#firstMissing ?? Number.POSITIVE_INFINITY);
  }

  async #readFrom(from: number): Promise<[number, Uint8Array][]> {
    const to = from + BLOCKS_PER_READ - 1;
    const [blocks, next] = await Promise.all([
      this.driveStore.read("blocks", { from, to }),
      this.driveStore.nextBlock(to + 1),
    ]);
    this.#firstMissing = next !== undefined && next <= LAST_BLOCK ? next : undefined;
    return [...blocks].map(([number, bytes]) => [Number(number), bytes]);
  }

  async #readTheRest(): Promise<void> {
    while (this.#firstMissing !== undefined) {
      const blocks = await this.#readFrom(this.#firstMissing);
      if (this.#isEjected) return;
      for (const [number, bytes] of blocks) {
        this.#remember(number, bytes);
        this.#forth.preload_block(number, bytes);
      }
      this.#forth.set_first_missing_block(this.#firstMissing);
      this.emit(
        "blocks",
        blocks.map(([number]) => number),
      );
    }
  }

  /** The block as Forth would see it, with changes that are not flushed yet. */
  read(number: number): Uint8Array {
    return this.unflushed?.number === number ? this.unflushed.bytes : this.#flushed(number);
  }

  /** The numbers of the blocks that hold something, or have a draft, in order. */
  used(): number[] {
    const numbers = new Set([...this.#blocks.keys(), ...this.drafts.keys()]);
    if (this.unflushed) numbers.add(this.unflushed.number);
    return [...numbers].sort((a, b) => a - b);
  }

  screens(numbers: number[] = this.used()): Screen[] {
    return numbers.map((number) => ({ number, bytes: this.read(number) }));
  }

  /** Writes without setting anything aside, for a user who sees what they overwrite. */
  write(screens: Screen[]): void {
    for (const { number, bytes } of screens) {
      const lost = this.#forth.overwrite_block(number, bytes);
      if (lost) this.#clash({ number, bytes: lost }, "in Forth's buffer, without UPDATE");
      if (this.unflushed?.number === number) this.#setUnflushed(undefined);
      this.#save(number, bytes);
    }
    this.#changed(screens.map(({ number }) => number));
  }

  /** Writes, having set aside what was there. Returns the function that undoes it. */
  replace(screens: Screen[], reason: string): () => void {
    const before = this.screens(screens.map(({ number }) => number));
    const lost = before.filter(
      ({ bytes }, index) => !same(bytes, BLANK) && !same(bytes, screens[index]?.bytes ?? BLANK),
    );
    if (lost.length > 0) this.setAside(lost, reason);
    this.write(screens);
    return () => this.replace(before, "Replaced by Undo");
  }

  setDraft(number: number, draft: Draft | undefined): void {
    if (draft) this.drafts.set(number, draft);
    else if (!this.drafts.delete(number)) return;
    this.driveStore.write("drafts", number, draft);
    this.emit("blocks", [number]);
  }

  setAside(screens: Screen[], reason: string): void {
    this.driveStore.write("aside", newName(), { savedAt: Date.now(), reason, screens });
  }

  forthWrote(numbers: number[]): void {
    for (const number of numbers) this.#save(number, this.#forth.read_block(number));
    this.#changed(numbers);
  }

  /** Puts a stored buffer back into Forth, with what has been written to its block since. */
  adopt({ number, bytes, base }: Unflushed): void {
    this.#forth.preload_block(number, base);
    this.#forth.set_unflushed(number, bytes);
    this.#merge(number, this.#flushed(number));
  }

  async changedElsewhere({ table, name }: RecordKey): Promise<void> {
    const number = Number(name);
    if (table === "blocks") {
      const bytes = (await this.driveStore.get(table, name)) ?? this.#original(number);
      // A write of this tab's that is on its way will find the other's, and set it aside.
      if (!this.#isCurrent(table, name) || same(bytes, this.#flushed(number))) return;
      this.#remember(number, bytes);
      this.#merge(number, bytes);
    } else if (table === "drafts") {
      const draft = await this.driveStore.get(table, name);
      if (!this.#isCurrent(table, name)) return;
      if (draft) this.drafts.set(number, draft);
      else this.drafts.delete(number);
      this.emit("blocks", [number]);
    }
  }

  /** Call it when another drive takes this one's place in the machine. */
  eject(): void {
    this.#isEjected = true;
  }

  #isCurrent(table: "blocks" | "drafts", name: Name): boolean {
    return !this.#isEjected && !this.driveStore.isChanging(table, name);
  }

  #merge(number: number, bytes: Uint8Array): void {
    if (this.#forth.merge_block(number, bytes)) this.#clash({ number, bytes }, "in another tab");
    this.#changed([number]);
  }

  #original(number: number): Uint8Array {
    return this.originals.get(number) ?? BLANK;
  }

  #flushed(number: number): Uint8Array {
    return this.#blocks.get(number) ?? BLANK;
  }

  #remember(number: number, bytes: Uint8Array): void {
    if (same(bytes, BLANK)) this.#blocks.delete(number);
    else this.#blocks.set(number, bytes);
  }

  #save(number: number, bytes: Uint8Array): void {
    const expected = this.#flushed(number);
    if (same(bytes, expected)) return;
    this.#remember(number, bytes);
    this.#store(number, same(bytes, this.#original(number)) ? undefined : bytes, expected);
  }

  /** A stored version other than `expected` is another tab's, which this one has not seen. */
  #store(number: number, record: Uint8Array | undefined, expected: Uint8Array): void {
    const bytes = record ?? this.#original(number);
    this.driveStore.write("blocks", number, record, (old) => {
      if (old && !same(old, expected) && !same(old, bytes)) this.#clash({ number, bytes: old }, "in another tab");
    });
  }

  #clash(lost: Screen, where: string): void {
    this.setAside([lost], `Changed ${where}`);
    const run = (): unknown => this.#isEjected || this.replace([lost], "Replaced by another version");
    notify({
      kind: "warning",
      text: `Block ${lost.number} was also changed ${where}. That version is set aside, under Menu, Recover.`,
      actions: [{ label: "Use that version", run }],
    });
  }

  /** Reports these blocks as changed, and Forth's buffer too, which any of the writers may have touched. */
  #changed(numbers: number[]): void {
    const before = this.unflushed;
    if (!this.#forth.is_in_past()) {
      const [number, bytes] = [this.#forth.unflushed_number(), this.#forth.unflushed_bytes()];
      this.#setUnflushed(number === undefined || !bytes ? undefined : { number, bytes, base: this.#flushed(number) });
    }
    const buffered =
      before === this.unflushed ? [] : [before, this.unflushed].flatMap((buffer) => buffer?.number ?? []);
    if (numbers.length + buffered.length > 0) this.emit("blocks", [...numbers, ...buffered]);
  }

  #setUnflushed(next: Unflushed | undefined): void {
    const old = this.unflushed;
    if (
      old && next ? old.number === next.number && old.base === next.base && same(old.bytes, next.bytes) : old === next
    )
      return;
    this.unflushed = next;
    this.emit("unflushed", undefined);
  }
}
