// A visit is one Forth, from a page load or Reset to the next. Each stores its state under a name of
// its own, so that tabs never overwrite each other's.
import { notify } from "../ui/notices";
import type { Forth } from "../wasm/tali";
import { HOME, type Name, newName, type Tables } from "./database";
import type { Drive, Unflushed } from "./drive";
import { type DriveStore, newestFirst } from "./drive-store";
import type { RecordKey } from "./store";
import { answerRollCalls, stillOpen } from "./tabs";

export type SavedForth = Tables["visits"] & Tables["machines"];

/** What a new visit starts from. */
export interface Inheritance {
  forth?: SavedForth;
  /** The unflushed buffers of visits that are over, the most closely related first. */
  buffers: [Name, Unflushed][];
}

const MOST_VISITS = 20;
const NOTHING = new Uint8Array();

const WHY_NOT_RESTORED = {
  "other-rom": "were made by another version of the Forth ROM",
  newer: "were saved by a newer release",
  damaged: "were damaged in storage",
};

/** The name of the last visit that this tab stored on the drive, after setting it if `name` is given. */
function tabsOwnVisit({ drive }: DriveStore, name?: string): string | undefined {
  try {
    if (drive === undefined) return undefined;
    if (name) sessionStorage.setItem(`tali-playground.visit.${drive}`, name);
    return sessionStorage.getItem(`tali-playground.visit.${drive}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export async function readSavedForth(driveStore: DriveStore, name: Name): Promise<SavedForth | undefined> {
  const [visit, machine] = await Promise.all([driveStore.get("visits", name), driveStore.get("machines", name)]);
  return visit && machine && { ...visit, ...machine };
}

/** A tab goes on from its own last visit. A new tab takes the latest, except that a link starts afresh. */
export async function findInheritance(driveStore: DriveStore): Promise<Inheritance> {
  const [visits, buffers] = await Promise.all([driveStore.read("visits"), driveStore.read("buffers")]);
  const own = tabsOwnVisit(driveStore);
  const latest = driveStore.drive === HOME ? newestFirst(visits)[0]?.[0] : undefined;
  const name = own && visits.has(own) ? own : latest;
  const [forth, open] = await Promise.all([
    name === undefined ? undefined : readSavedForth(driveStore, name),
    stillOpen([...buffers.keys()]),
  ]);
  const left = [...buffers].filter(([visit]) => !open.has(visit)).reverse();
  return { forth, buffers: left.sort(([a], [b]) => Number(b === own) - Number(a === own)) };
}

export class Visit {
  readonly #name = newName();
  readonly #forth: Forth;
  readonly #drive: Drive;
  readonly #cleanUps: (() => void)[];
  /** Nothing is stored until there have been more inputs than this: a mere look leaves no trace. */
  #inputsAtStart: number;
  #saved?: SavedForth;
  #isListed = false;

  constructor(forth: Forth, drive: Drive) {
    this.#forth = forth;
    this.#drive = drive;
    this.#inputsAtStart = forth.inputs();
    this.#cleanUps = [drive.on("unflushed", () => this.#storeBuffer())];
    if (drive.driveStore.drive) this.#cleanUps.push(answerRollCalls(this.#name));
  }

  /** Starts the machine. Returns whether it goes on from a saved Forth. */
  start({ forth: saved, buffers: [first, ...others] }: Inheritance, history = saved?.history): boolean {
    const outcome = saved && this.#forth.restore(saved.machine, saved.transcript);
    if (outcome === "whole") this.#saved = saved;
    else this.#forth.start_afresh(saved?.transcript ?? NOTHING, history ?? NOTHING);
    if (outcome && outcome !== "whole") {
      const text = `Your definitions ${WHY_NOT_RESTORED[outcome]}, so they were not restored.`;
      notify({ kind: "warning", text: `${text} Your blocks and the lines that you typed are kept.` });
      this.save(true);
    }
    const { driveStore } = this.#drive;
    this.#drive.unflushed = undefined;
    if (first) this.#drive.adopt(first[1]);
    for (const [, { number, bytes }] of others) {
      this.#drive.setAside([{ number, bytes }], "Not flushed in a tab that was closed");
      notify({ text: `A closed tab had not flushed block ${number}. That version is set aside, under Menu, Recover.` });
    }
    for (const [name] of first ? [first, ...others] : []) driveStore.write("buffers", name, undefined);
    return outcome === "whole";
  }

  ignoreInputSoFar(): void {
    this.#inputsAtStart = this.#forth.inputs();
  }

  prompted(): void {
    if (this.#forth.inputs() > this.#inputsAtStart) this.save();
  }

  save(isFresh = false): void {
    const machine = this.#forth.saved_machine();
    if (!machine) return;
    const transcript = this.#forth.saved_transcript();
    this.#saved = { savedAt: Date.now(), history: this.#forth.typed_history(), isFresh, machine, transcript };
    this.#store(this.#saved);
  }

  /** Another tab may take this visit for an old one, and drop it. */
  changedElsewhere({ table, name }: RecordKey): void {
    if (table === "visits" && name === this.#name && this.#saved) this.#store({ ...this.#saved, savedAt: Date.now() });
  }

  /** Returns what the next visit needs to take over from this one. */
  end(): Inheritance {
    for (const cleanUp of this.#cleanUps) cleanUp();
    const { unflushed } = this.#drive;
    return { forth: this.#saved, buffers: unflushed ? [[this.#name, unflushed]] : [] };
  }

  #store({ machine, transcript, ...visit }: SavedForth): void {
    const { driveStore } = this.#drive;
    driveStore.write("machines", this.#name, { machine, transcript });
    driveStore.write("visits", this.#name, visit);
    if (this.#isListed) return;
    this.#isListed = true;
    tabsOwnVisit(driveStore, this.#name);
    void driveStore.read("visits").then((visits) => {
      for (const [name] of newestFirst(visits).slice(MOST_VISITS)) {
        driveStore.write("visits", name, undefined);
        driveStore.write("machines", name, undefined);
      }
    });
  }

  #storeBuffer(): void {
    this.#drive.driveStore.write("buffers", this.#name, this.#drive.unflushed);
  }
}
