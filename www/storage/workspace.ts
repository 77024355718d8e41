// The drive that is in the machine, the visitor's own or a link's, and the Forth that runs on it.

import { Events } from "../ui/events";
import { dismissAll } from "../ui/notices";
import type { Forth, Restored, Tools } from "../wasm/tali";
import { HOME } from "./database";
import { Drive } from "./drive";
import { DriveStore } from "./drive-store";
import type { Files } from "./files";
import { type Facts, Project } from "./project";
import type { Store } from "./store";
import { findLeftBuffers, type LeftBuffers, type Lineage, Visit } from "./visit";
import {
  chooseVisit,
  isOfFirstRelease,
  linesMissing,
  NOTHING_KNOWN,
  readSavedForth,
  readVisits,
  type SavedForth,
  type Visits,
} from "./visits";

interface WorkspaceEvents {
  /** Another drive is in the machine. */
  drive: undefined;
  /** This fact of the open project has changed, here or in another tab. */
  fact: keyof Facts;
  /** These blocks of the drive read differently now. */
  blocks: number[];
  /** Another Forth is running. */
  replace: undefined;
  /** This Forth could not be restored, and a fresh one runs. */
  unrestored: { saved: SavedForth; why: Exclude<Outcome, "whole" | "empty"> };
  /** Another visit has words that the running Forth lacks. */
  otherWords: Visits[0];
}

/** An older Forth is "empty" if it holds no work, and "unfetched" if its ROM could not be fetched. */
type Outcome = Restored | "empty" | "unfetched";

const NOTHING = new Uint8Array();

/** The drive's visits, and the Forth to go on from. */
async function findForth(driveStore: DriveStore): Promise<[Visits, SavedForth | undefined]> {
  const visits = await readVisits(driveStore);
  const chosen = chooseVisit(driveStore, visits);
  return [visits, chosen && (await readSavedForth(driveStore, chosen))];
}

export class Workspace extends Events<WorkspaceEvents> {
  readonly store: Store;
  project: Project;
  drive: Drive;
  hasStarted = false;
  /** Forth went on from an earlier visit to this drive, so a link's line was not typed. */
  wasRestored = false;
  readonly #forth: Forth;
  readonly #loadTools: () => Promise<Tools>;
  #lineage: Lineage = { order: 0, known: NOTHING_KNOWN };
  #visit: Visit;

  constructor(forth: Forth, store: Store, loadTools: () => Promise<Tools>) {
    super();
    this.#forth = forth;
    this.#loadTools = loadTools;
    this.store = store;
    this.project = new Project(new DriveStore(store, undefined));
    this.drive = new Drive(forth, this.project.driveStore, []);
    this.#visit = new Visit(forth, this.drive, this.#lineage);
    store.on("arrived", () => void this.#takeLateWork());
    store.on("elsewhere", (keys) => {
      for (const key of keys.filter(({ drive }) => drive === this.drive.driveStore.drive)) {
        void this.project.changedElsewhere(key);
        void this.drive.changedElsewhere(key);
        void this.#visit.changedElsewhere(key);
      }
    });
  }

  get isHome(): boolean {
    return this.drive.driveStore.drive === HOME;
  }

  /** The files of the project that is open when the promise resolves. */
  async files(): Promise<Files> {
    const { project } = this;
    const files = await project.files();
    return project === this.project ? files : this.files();
  }

  /** Changes to another project. */
  async open(project: Project): Promise<void> {
    const { driveStore } = project;
    if (this.hasStarted) this.#forth.set_paused(true);
    this.#visit.end();
    this.drive.eject();
    // Their actions belong to the drive that is leaving.
    dismissAll();
    const [drive, buffers, [visits, saved]] = await Promise.all([
      new Drive(this.#forth, driveStore, project.link?.screens ?? []).load(),
      findLeftBuffers(driveStore),
      findForth(driveStore),
      project.load(),
    ]);
    this.project = project;
    this.drive = drive;
    drive.insert();
    if (buffers.some(([, { number }]) => !drive.hasArrived(number))) await drive.whole;
    const restore = saved && (await this.#prepare(saved));
    this.#lineage = { order: visits[0]?.[1].order ?? 0, known: saved?.known ?? NOTHING_KNOWN };
    this.wasRestored = this.#start(buffers, saved, restore);
    if (this.isHome && saved) this.#pointOut(visits, saved);
    drive.on("blocks", (numbers) => this.emit("blocks", numbers));
    project.on("change", (fact) => project === this.project && this.emit("fact", fact));
    this.hasStarted = true;
    this.emit("drive", undefined);
    this.#replaced();
  }

  async openHome(): Promise<void> {
    if (!this.isHome) await this.open(new Project(new DriveStore(this.store, HOME)));
  }

  /** Starts a fresh Forth on the same drive. Returns the function that undoes it. */
  restart(): () => Promise<unknown> {
    const undo = this.undoPoint();
    this.#start(this.#leaveVisit(), undefined, undefined, this.#forth.typed_history());
    this.#visit.save(true);
    this.#replaced();
    return undo;
  }

  /** Goes on from `saved`, on the same drive. Resolves to the function that undoes it. */
  async restore(saved: SavedForth): Promise<() => Promise<unknown>> {
    const { drive } = this;
    const restore = await this.#prepare(saved);
    const undo = this.undoPoint();
    if (drive !== this.drive) return undo;
    if (this.#start(this.#leaveVisit(), saved, restore)) this.#visit.save(saved.isFresh);
    this.#replaced();
    return undo;
  }

  /** Returns the function that brings back the Forth as it is now, or as it was at its last prompt if it is busy. */
  undoPoint(): () => Promise<unknown> {
    const { project } = this;
    const saved = this.#visit.snapshot() ?? this.saved;
    return async () => project === this.project && (saved ? this.restore(saved) : this.restart());
  }

  /** Leaves the stored Forth under Recover, and stores under a new visit from now on. The machine is not touched. */
  beginVisit(): void {
    const { saved } = this;
    const buffers = this.#leaveVisit();
    this.#visit = new Visit(this.#forth, this.drive, this.#lineage);
    this.#visit.saved = saved;
    this.#visit.takeOverBuffer(buffers);
  }

  /** The running Forth as it was last stored or restored. */
  get saved(): SavedForth | undefined {
    return this.#visit.saved;
  }

  /** A link's own line is not the user's work: a reload types it again, unless they have gone on. */
  ignoreInputSoFar(): void {
    this.#visit.ignoreInputSoFar();
  }

  machineRan(prompted: boolean, written: number[]): void {
    this.drive.forthWrote(written);
    if (prompted) this.#visit.prompted();
  }

  /** Its words are not news at the next load, as the user chose to go on without them. */
  #leaveVisit(): LeftBuffers {
    const { known } = this.#lineage;
    this.#lineage.known = { ...known, left: [...(known.left ?? []), this.#visit.name] };
    return this.#visit.end();
  }

  /** Fetches what it takes to restore `saved`. Resolves to the function that does so. */
  async #prepare(saved: SavedForth): Promise<() => Outcome> {
    const { machine, transcript } = saved;
    if (!this.#forth.is_from_other_release(machine)) return () => this.#forth.restore(machine, transcript);
    try {
      const [{ readOlder }, tools] = await Promise.all([import("./releases"), this.#loadTools()]);
      const older = await readOlder(tools, saved);
      return () => (!older ? "other-rom" : older.holds_work() ? tools.restore_older(older, transcript) : "empty");
    } catch {
      return () => "unfetched";
    }
  }

  /** Begins a visit. Returns whether it goes on from `saved`. */
  #start(buffers: LeftBuffers, saved?: SavedForth, restore?: () => Outcome, history = saved?.history): boolean {
    const forth = this.#forth;
    this.#visit = new Visit(forth, this.drive, this.#lineage);
    const why = restore?.();
    if (why === "whole") this.#visit.saved = saved;
    else forth.start_afresh(saved?.transcript ?? NOTHING, history ?? NOTHING);
    this.#visit.adoptBuffers(buffers);
    if (saved && why && why !== "whole" && why !== "empty") {
      // So that it is said once. A fetch is worth trying again at the next load.
      if (why !== "unfetched") this.#visit.save(true);
      this.emit("unrestored", { saved, why });
    }
    return why === "whole";
  }

  /** Tells of the latest visit that was stored beside `saved`, and has words that it lacks. */
  #pointOut(visits: Visits, saved?: SavedForth): void {
    const { known } = this.#lineage;
    const isNews = ([, visit]: Visits[0]): boolean =>
      isOfFirstRelease(visit)
        ? !(saved && isOfFirstRelease(saved)) && visit.savedAt > known.savedAt && !visit.isFresh
        : visit.order > known.order && linesMissing(visit.words, saved?.words ?? "").length > 0;
    const other = visits.filter(([name]) => !known.left?.includes(name)).find(isNews);
    if (other) this.emit("otherWords", other);
    const earliest = visits.find(([, visit]) => isOfFirstRelease(visit));
    this.#lineage.known = { order: visits[0]?.[1].order ?? 0, savedAt: earliest?.[1].savedAt ?? 0 };
  }

  /** Storage has answered after Forth had started without it. */
  async #takeLateWork(): Promise<void> {
    const { driveStore } = this.drive;
    const [visits, saved] = await findForth(driveStore);
    if (driveStore !== this.drive.driveStore || !this.isHome) return;
    if (this.#visit.isUntouched && !this.drive.unflushed) return this.open(new Project(driveStore));
    this.#lineage.order = Math.max(this.#lineage.order, visits[0]?.[1].order ?? 0);
    const earlier = visits.filter(([name]) => name !== this.#visit.name);
    if (saved) this.#pointOut(earlier, this.saved);
    this.#visit.save();
  }

  #replaced(): void {
    this.emit("replace", undefined);
    this.#forth.run_now();
  }
}
