// The drive that is in the machine, the visitor's own or a link's, and the Forth that runs on it.

import type { Screen } from "../formats/screen";
import { Events } from "../ui/events";
import { dismissAll } from "../ui/notices";
import type { Forth } from "../wasm/tali";
import { HOME } from "./database";
import { Drive } from "./drive";
import { DriveStore } from "./drive-store";
import type { Store } from "./store";
import { findInheritance, type SavedForth, Visit } from "./visit";

interface WorkspaceEvents {
  /** Another drive is in the machine. */
  drive: undefined;
  /** These blocks of the drive read differently now. */
  blocks: number[];
  /** The editor should turn to this block. */
  show: number;
  /** Another Forth is running. */
  replace: undefined;
}

export class Workspace extends Events<WorkspaceEvents> {
  readonly store: Store;
  drive: Drive;
  /** The block that the editor shows, or would. */
  currentBlock = 1;
  hasStarted = false;
  /** Forth went on from an earlier visit to this drive, so a link's line was not typed. */
  wasRestored = false;
  /** The line that the open link runs, for Share. */
  linkRun?: string;
  readonly #forth: Forth;
  #visit: Visit;

  constructor(forth: Forth, store: Store) {
    super();
    this.#forth = forth;
    this.store = store;
    this.drive = new Drive(forth, new DriveStore(store, undefined), []);
    this.#visit = new Visit(forth, this.drive);
    store.on("elsewhere", (keys) => {
      for (const key of keys.filter(({ drive }) => drive === this.drive.driveStore.drive)) {
        void this.drive.changedElsewhere(key);
        this.#visit.changedElsewhere(key);
      }
    });
  }

  get isHome(): boolean {
    return this.drive.driveStore.drive === HOME;
  }

  /** Changes to another drive. */
  async open(driveStore: DriveStore, originals: Screen[] = []): Promise<void> {
    if (this.hasStarted) this.#forth.set_paused(true);
    this.#visit.end();
    this.drive.eject();
    // Their actions belong to the drive that is leaving.
    dismissAll();
    const [drive, inheritance] = await Promise.all([
      new Drive(this.#forth, driveStore, originals).load(),
      findInheritance(driveStore),
    ]);
    this.drive = drive;
    drive.insert();
    this.#visit = new Visit(this.#forth, drive);
    this.wasRestored = this.#visit.start(inheritance);
    drive.on("blocks", (numbers) => this.emit("blocks", numbers));
    this.hasStarted = true;
    this.linkRun = undefined;
    this.currentBlock = originals[0]?.number ?? 1;
    this.emit("drive", undefined);
    this.#replaced();
  }

  async openHome(): Promise<void> {
    if (!this.isHome) await this.open(new DriveStore(this.store, HOME));
  }

  /** Starts `saved`, or else a fresh Forth, on the same drive. Returns the function that undoes it. */
  restart(saved?: SavedForth): () => void {
    const forth = this.#forth;
    const before = this.#visit.end();
    this.#visit = new Visit(forth, this.drive);
    this.#visit.start({ forth: saved, buffers: before.buffers }, saved?.history ?? forth.typed_history());
    this.#visit.save(saved?.isFresh ?? !saved);
    this.#replaced();
    return () => this.restart(before.forth);
  }

  /** A link's own line is not the user's work: a reload types it again, unless they have gone on. */
  ignoreInputSoFar(): void {
    this.#visit.ignoreInputSoFar();
  }

  showBlock(number: number): void {
    this.currentBlock = number;
    this.emit("show", number);
  }

  machineRan(prompted: boolean, written: number[]): void {
    this.drive.forthWrote(written);
    if (prompted) this.#visit.prompted();
  }

  #replaced(): void {
    this.emit("replace", undefined);
    this.#forth.run_now();
  }
}
