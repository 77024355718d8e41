// The open project: its drive, which is in the machine, and the Forth that runs on it.

import { loadPart } from "../parts";
import { Events } from "../ui/events";
import { attempt, dismissAll, messageOf, notify } from "../ui/notices";
import type { Forth, OpenedRom, Restored, Tools } from "../wasm/tali";
import { HOME, type Tables } from "./database";
import { Drive } from "./drive";
import { DriveStore } from "./drive-store";
import type { Files } from "./files";
import { AWAITED_RECORD, findProject, rememberProject } from "./last-project";
import { type Facts, Project, SIMULATOR } from "./project";
import type { RecordKey, Store } from "./store";
import { findLeftBuffers, type LeftBuffers, type SeenVisits, Visit } from "./visit";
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
  /** The open project has been kept, renamed or deleted, here or in another tab. */
  record: undefined;
  /** Another project is open, and its drive is in the machine. */
  drive: undefined;
  /** This fact of the open project has changed, here or in another tab. */
  fact: keyof Facts;
  /** These blocks of the drive read differently now. */
  blocks: number[];
  /** Another Forth is running. */
  replace: undefined;
  /** This Forth could not be restored, and a fresh one runs. */
  unrestored: { saved: SavedForth; why: Exclude<Outcome, "whole" | "empty"> };
  /** A line such as `cold` has removed all of My words. `undo` brings back the Forth that had them. */
  wordsGone: { undo: () => Promise<unknown> };
  /** Forth has loaded the board library on the simulator. */
  needsBoard: undefined;
  /** Another visit has words that the running Forth lacks. */
  otherWords: Visits[0];
}

/** An older Forth is "empty" if it holds no work, and "unfetched" if its ROM could not be fetched. A "text" has no machine. */
type Outcome = Restored | "empty" | "unfetched" | "text";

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
  #seen: SeenVisits = { order: 0, known: NOTHING_KNOWN };
  #visit: Visit;
  /** The caller of `beginVisit` is about to change the words, and tells the user of that itself. */
  #expectsOtherWords = false;
  /** The kept project that this page last had open. */
  #lastKept?: string;
  /** Fresh Forths start on a board. The simulator needs none of the tools. */
  #hasChosenBoard = false;
  /** What the open project runs in place of our Forth. */
  #rom?: OpenedRom;

  constructor(forth: Forth, store: Store, loadTools: () => Promise<Tools>) {
    super();
    this.#forth = forth;
    this.#loadTools = loadTools;
    this.store = store;
    this.project = new Project(new DriveStore(store, undefined));
    this.drive = new Drive(forth, this.project.driveStore, []);
    this.#visit = new Visit(forth, this.drive, this.#seen);
    store.on("state", () => void this.#listIfUnknown());
    store.on("arrived", () => void this.#takeLateWork());
    store.on("elsewhere", (keys) => void this.#changedElsewhere(keys));
  }

  get isHome(): boolean {
    return this.project.id === HOME;
  }

  /** Nothing has been typed since Forth was last started or replaced. */
  get isUntouched(): boolean {
    return this.#visit.isUntouched;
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
    this.#rom = undefined;
    const failed = (error: unknown): void =>
      notify({ kind: "error", text: `Our Forth runs in place of this project's ROM. ${messageOf(error)}` });
    if (project.facts.rom) await this.#openRom(project.facts).catch(failed);
    if (!this.#rom) await attempt(() => this.chooseBoard().catch((error) => this.#startOnSimulator(error)));
    const restore = saved && (await this.#prepare(saved));
    this.#seen = { order: visits[0]?.[1].order ?? 0, known: saved?.known ?? NOTHING_KNOWN };
    this.wasRestored = this.#start(buffers, saved, restore);
    if (driveStore.isKept && saved) this.#pointOut(visits, saved);
    drive.on("blocks", (numbers) => this.emit("blocks", numbers));
    project.on("change", (fact) => project === this.project && this.emit("fact", fact));
    this.hasStarted = true;
    this.#rememberIfKept();
    this.emit("drive", undefined);
    this.#replaced();
  }

  /** Opens this kept project, or else the one that was last open. */
  async openKept(id = this.#lastKept): Promise<void> {
    const project = await findProject(this.store, id);
    if (project.id !== this.project.id) await this.open(project);
  }

  /** Has fresh Forths start on the project's board. Rejects, with nothing changed, if its name or its file is wrong. */
  async chooseBoard(name = this.project.board): Promise<void> {
    if (name === undefined && !this.#hasChosenBoard) return;
    const [tools, files] = await Promise.all([this.#loadTools(), this.files()]);
    tools.choose_board(name, name && files.read(name));
    this.#hasChosenBoard = true;
  }

  /** The running Forth stays where it is. Rejects as `chooseBoard` does. */
  async setBoard(name: string | undefined): Promise<void> {
    await this.chooseBoard(name ?? SIMULATOR);
    this.project.board = name;
  }

  async #startOnSimulator(error: unknown): Promise<never> {
    await this.chooseBoard(SIMULATOR);
    throw error;
  }

  /** The open project has a new record. A link's first record means that it has been kept. */
  takeRecord(record: Tables["projects"]): void {
    const { project } = this;
    project.record = record;
    if (project.link) {
      project.forgetLink();
      this.drive.originals.clear();
      this.#rememberIfKept();
    }
    this.emit("record", undefined);
  }

  /** Starts a fresh Forth on the same drive. Returns the function that undoes it. */
  restart(): () => Promise<unknown> {
    const undo = this.undoPoint();
    this.#start(this.#leaveVisit(), undefined, undefined, this.#forth.typed_history());
    this.#visit.save(true);
    this.#replaced();
    return undo;
  }

  /** Gives a foreign ROM other labels or another floor. It goes on from its last prompt. On another board it starts again. */
  async changeRom(changes: Pick<Facts, "labels" | "stackFloor" | "board">): Promise<void> {
    const { project } = this;
    const facts = { ...project.facts, ...changes };
    await this.#openRom(facts);
    for (const name of ["labels", "stackFloor"] as const) project.setRomFact(name, facts[name]);
    if (project.board === facts.board) return void (await this.undoPoint()());
    project.board = facts.board;
    this.restart();
  }

  async #openRom(facts: Facts): Promise<void> {
    const [{ openRomOf }, tools] = await Promise.all([import("./rom"), this.#loadTools()]);
    this.#rom = await openRomOf(tools, this.project, facts);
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

  /** The Forth as it is now, or as it was at its last prompt if it is busy. */
  currentForth(): SavedForth | undefined {
    return this.#visit.snapshot() ?? this.saved;
  }

  /** Stores the Forth even if the user has typed nothing, as after a link's own line. */
  storeForth(): void {
    this.#visit.save();
  }

  /** Returns the function that brings back the `currentForth`. */
  undoPoint(): () => Promise<unknown> {
    const { project } = this;
    const saved = this.currentForth();
    return async () => project === this.project && (saved ? this.restore(saved) : this.restart());
  }

  /** Leaves the stored Forth under Recover, and stores under a new visit from now on. The machine is not touched. */
  beginVisit(): void {
    const { saved } = this;
    const buffers = this.#leaveVisit();
    this.#visit = new Visit(this.#forth, this.drive, this.#seen);
    this.#visit.saved = saved;
    this.#visit.takeOverBuffer(buffers);
    this.#expectsOtherWords = true;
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
    if (prompted && !this.#visit.isUntouched) this.#saveAtPrompt();
  }

  /** A save never drops lines of My words, as `cold` or a marker would. The Forth that has them stays under Recover. */
  #saveAtPrompt(): void {
    const { saved } = this;
    const words = this.#forth.my_words();
    const wouldDrop = saved && !this.#expectsOtherWords && linesMissing(saved.words, words).length > 0;
    if (wouldDrop) this.beginVisit();
    this.#expectsOtherWords = false;
    this.#visit.save();
    if (wouldDrop && words === "") this.emit("wordsGone", { undo: () => this.restore(saved) });
  }

  /** Storage has answered at last, and has no such project. What was typed meanwhile must not end up unlisted. */
  async #listIfUnknown(): Promise<void> {
    const { project, store } = this;
    const { id } = project;
    if (id === undefined || project.record !== AWAITED_RECORD || store.state === "slow") return;
    if ((await store.read("projects", HOME, id)).size > 0 || project !== this.project) return;
    const record = { name: "Untitled", createdAt: Date.now() };
    this.takeRecord(record);
    store.write("projects", HOME, id, record);
  }

  #rememberIfKept(): void {
    const { id, record } = this.project;
    if (id === undefined || !record) return;
    this.#lastKept = id;
    rememberProject(id);
  }

  async #changedElsewhere(keys: RecordKey[]): Promise<void> {
    const { project } = this;
    const { id } = project;
    const own = keys.filter(({ drive }) => drive === id);
    void project.changedElsewhere(own);
    for (const key of own) {
      void this.drive.changedElsewhere(key);
      void this.#visit.changedElsewhere(key);
    }
    if (id === undefined || !keys.some(({ table, name }) => table === "projects" && name === id)) return;
    const record = (await this.store.read("projects", HOME, id)).get(id);
    if (record && project === this.project) this.takeRecord(record);
  }

  /** Ends the visit. The user chose to go on without its words, so the next load does not point them out. */
  #leaveVisit(): LeftBuffers {
    const { known } = this.#seen;
    this.#seen.known = { ...known, left: [...(known.left ?? []), this.#visit.name] };
    return this.#visit.end();
  }

  /** Fetches what it takes to restore `saved`. Resolves to the function that does so. */
  async #prepare(saved: SavedForth): Promise<() => Outcome> {
    const { machine, transcript } = saved;
    if (saved.isText && machine.length === 0) return () => "text";
    const rom = this.#rom;
    if (rom) return () => rom.restore(machine, transcript);
    const isOlder = this.#forth.is_from_other_release(machine);
    const board = this.#forth.board_of(machine);
    // A Forth always runs on its project's board. The words of another are typed again.
    if (!isOlder && board !== this.project.board) return () => (saved.words ? "text" : "empty");
    try {
      if (!isOlder && board === undefined) {
        await loadPart("saved");
        return () => this.#forth.restore(machine, transcript);
      }
      const tools = await this.#loadTools();
      if (!isOlder) return () => tools.restore_on_board(machine, transcript);
      const older = await (await import("./releases")).readOlder(tools, saved);
      return () => (!older ? "other-rom" : older.holds_work() ? tools.restore_older(older, transcript) : "empty");
    } catch {
      return () => "unfetched";
    }
  }

  /** Begins a visit. Returns whether it goes on from `saved`. */
  #start(buffers: LeftBuffers, saved?: SavedForth, restore?: () => Outcome, history = saved?.history): boolean {
    const forth = this.#forth;
    this.#visit = new Visit(forth, this.drive, this.#seen);
    this.#expectsOtherWords = false;
    const why = restore?.();
    if (why === "whole") this.#visit.saved = saved;
    else if (this.#rom) this.#rom.start(saved?.transcript ?? NOTHING);
    else forth.start_afresh(saved?.transcript ?? NOTHING, history ?? NOTHING);
    this.#visit.adoptBuffers(buffers);
    if (saved && why && why !== "whole" && why !== "empty") {
      // A fresh visit is stored so that the user is told only once. A failed fetch is tried again at the next load.
      if (why !== "unfetched") this.#visit.save(true);
      this.emit("unrestored", { saved, why });
    }
    return why === "whole";
  }

  /** Tells of the latest visit that was stored beside `saved`, and has words that it lacks. */
  #pointOut(visits: Visits, saved?: SavedForth): void {
    const { known } = this.#seen;
    const isNews = ([, visit]: Visits[0]): boolean =>
      isOfFirstRelease(visit)
        ? !(saved && isOfFirstRelease(saved)) && visit.savedAt > known.savedAt && !visit.isFresh
        : visit.order > known.order && linesMissing(visit.words, saved?.words ?? "").length > 0;
    const other = visits.filter(([name]) => !known.left?.includes(name)).find(isNews);
    if (other) this.emit("otherWords", other);
    const earliest = visits.find(([, visit]) => isOfFirstRelease(visit));
    this.#seen.known = { order: visits[0]?.[1].order ?? 0, savedAt: earliest?.[1].savedAt ?? 0 };
  }

  /** Storage has answered after Forth had started without it. */
  async #takeLateWork(): Promise<void> {
    const { driveStore } = this.drive;
    const [visits, saved] = await findForth(driveStore);
    if (driveStore !== this.drive.driveStore || !driveStore.isKept) return;
    if (this.#visit.isUntouched && !this.drive.unflushed)
      return this.open(await findProject(this.store, driveStore.drive));
    this.#seen.order = Math.max(this.#seen.order, visits[0]?.[1].order ?? 0);
    const earlier = visits.filter(([name]) => name !== this.#visit.name);
    if (saved) this.#pointOut(earlier, this.saved);
    this.#visit.save();
  }

  #replaced(): void {
    this.emit("replace", undefined);
    this.#forth.run_now();
  }
}
