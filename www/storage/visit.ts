// A visit is one Forth, from a page load or Reset to the next. Each stores its state under a name of
// its own, so that tabs never overwrite each other's.
import { notify } from "../ui/notices";
import type { Forth } from "../wasm/tali";
import { type Name, newName } from "./database";
import type { Drive, Unflushed } from "./drive";
import type { DriveStore } from "./drive-store";
import type { RecordKey } from "./store";
import { answerRollCalls, stillOpen } from "./tabs";
import { dropOldVisits, type SavedForth, tabsOwnVisit, thisSite, type VisitRecord } from "./visits";

/** The unflushed buffers of visits that are over, the most closely related first. */
export type LeftBuffers = [Name, Unflushed][];

/** What this page has seen of one drive's visits. Its own visits share it, one after another. */
export interface SeenVisits {
  /** The highest `order` that has been seen on the drive. */
  order: number;
  known: VisitRecord["known"];
}

export async function findLeftBuffers(driveStore: DriveStore): Promise<LeftBuffers> {
  const buffers = await driveStore.read("buffers");
  const [own, open] = [tabsOwnVisit(driveStore), await stillOpen([...buffers.keys()])];
  const left = [...buffers].filter(([visit]) => !open.has(visit)).reverse();
  return left.sort(([a], [b]) => Number(b === own) - Number(a === own));
}

export class Visit {
  readonly name = newName();
  /** The Forth as it was last stored, or as it was restored. */
  saved?: SavedForth;
  readonly #forth: Forth;
  readonly #drive: Drive;
  readonly #seen: SeenVisits;
  readonly #cleanUps: (() => void)[];
  /** Nothing is stored until there have been more inputs than this: a mere look leaves no trace. */
  #inputsAtStart: number;
  #isListed = false;

  constructor(forth: Forth, drive: Drive, seen: SeenVisits) {
    this.#forth = forth;
    this.#drive = drive;
    this.#seen = seen;
    this.#inputsAtStart = forth.inputs();
    this.#cleanUps = [drive.on("unflushed", () => this.#storeBuffer())];
    if (drive.driveStore.drive) this.#cleanUps.push(answerRollCalls(this.name));
  }

  get isUntouched(): boolean {
    return this.#forth.inputs() <= this.#inputsAtStart;
  }

  /** Call it once the machine has started. */
  adoptBuffers([first, ...others]: LeftBuffers): void {
    this.#drive.unflushed = undefined;
    if (first) this.#drive.adopt(first[1]);
    for (const [, { number, bytes }] of others) {
      this.#drive.setAside([{ number, bytes }], "Not flushed in a tab that was closed");
      notify({ text: `A closed tab had not flushed block ${number}. That version is set aside, under Menu, Recover.` });
    }
    for (const [name] of first ? [first, ...others] : []) this.#drive.driveStore.write("buffers", name, undefined);
  }

  /** The machine goes on from another visit, so that visit's unflushed buffer is stored under this one's name. */
  takeOverBuffer(buffers: LeftBuffers): void {
    for (const [name] of buffers) {
      this.#drive.driveStore.write("buffers", name, undefined);
      this.#storeBuffer();
    }
  }

  ignoreInputSoFar(): void {
    this.#inputsAtStart = this.#forth.inputs();
  }

  /** The Forth at its last prompt, in its stored form. Nothing while the user has stepped back. */
  snapshot(isFresh = this.isUntouched && (this.saved?.isFresh ?? true)): SavedForth | undefined {
    const forth = this.#forth;
    const machine = forth.saved_machine();
    if (!machine) return undefined;
    return {
      savedAt: Date.now(),
      order: this.#seen.order,
      site: thisSite(),
      history: forth.typed_history(),
      isFresh,
      isOlder: forth.is_older(),
      words: forth.my_words(),
      known: this.#seen.known,
      machine,
      transcript: forth.saved_transcript(),
    };
  }

  save(isFresh = false): void {
    const snapshot = this.snapshot(isFresh);
    if (!snapshot) return;
    this.saved = { ...snapshot, order: ++this.#seen.order };
    this.#store(this.saved);
  }

  async changedElsewhere({ table, name }: RecordKey): Promise<void> {
    if (table !== "forths") return;
    const other = await this.#drive.driveStore.get(table, name);
    this.#seen.order = Math.max(this.#seen.order, other?.order ?? 0);
    // Another tab has taken this visit for an old one, and dropped it.
    if (name === this.name && !other && this.#isListed && this.saved)
      this.#store({ ...this.saved, order: ++this.#seen.order });
  }

  /** Returns what the next visit needs to take over from this one. */
  end(): LeftBuffers {
    for (const cleanUp of this.#cleanUps) cleanUp();
    const { unflushed } = this.#drive;
    return unflushed ? [[this.name, unflushed]] : [];
  }

  #store({ machine, transcript, ...visit }: SavedForth): void {
    const { driveStore } = this.#drive;
    driveStore.write("states", this.name, { machine, transcript });
    driveStore.write("forths", this.name, visit);
    if (this.#isListed) return;
    this.#isListed = true;
    tabsOwnVisit(driveStore, this.name);
    void dropOldVisits(driveStore);
  }

  #storeBuffer(): void {
    this.#drive.driveStore.write("buffers", this.name, this.#drive.unflushed);
  }
}
