// A project is a drive with its own files, screens, console words and line to run. A link or an example is a
// project that is not kept yet.
import type { Link } from "../formats/formats";
import { LAST_BLOCK } from "../formats/screen";
import { Events } from "../ui/events";
import { notify } from "../ui/notices";
import type { Failure } from "../wasm/tali";
import { HOME, type Tables } from "./database";
import type { DriveStore } from "./drive-store";
import type { Files } from "./files";
import type { RecordKey } from "./store";

export interface Facts {
  /** The line to run, as the user typed it or the link gave it. Without one, Run loads what the editor shows. */
  line?: string;
  /** The line that Run last typed. */
  lastRun?: string;
  /** The file, by its name, or the screen, by its number, that the editor shows. */
  shown?: string | number;
  /** The name of a built-in board, or of one of the project's files that describes one. The simulator has none. */
  board?: string;
  /** The file that holds somebody's own ROM, which runs in place of our Forth. */
  rom?: string;
  /** The file that holds that ROM's labels. */
  labels?: string;
  /** Where X points when that ROM's data stack is empty, as the user has set it, such as "0x78". */
  stackFloor?: string;
}

const TEXT_FACTS = ["line", "lastRun", "board", "rom", "labels", "stackFloor"] as const;

export const SIMULATOR = "simulator";

export function boardIn({ fields }: Link): Facts["board"] {
  const name = fields?.board?.trim();
  return name && name.toLowerCase() !== SIMULATOR ? name : undefined;
}

export function firstShown({ files = [], screens, fields }: Link): Facts["shown"] {
  const named = files.find(({ name }) => name === fields?.open);
  const screen = screens.find(({ number }) => String(number) === fields?.open);
  return named?.name ?? screen?.number ?? files[0]?.name ?? screens[0]?.number;
}

/** Earlier releases kept the file or screen that Home showed, and the one that it last ran, in `localStorage`. */
function factsOfEarlierRelease(): Facts {
  const recall = (name: string): string | number | undefined => {
    const [, kind, value] = /^(file|screen) (.+)/s.exec(localStorage.getItem(`tali-playground.${name}`) ?? "") ?? [];
    return kind === "screen" ? Number(value) : value;
  };
  try {
    const ran = recall("lastRun");
    return { shown: recall("shown"), lastRun: typeof ran === "number" ? `${ran} load` : ran && `include ${ran}` };
  } catch {
    return {};
  }
}

export class Project extends Events<{ change: keyof Facts }> implements Facts {
  readonly driveStore: DriveStore;
  /** The link that the project came from, until it is kept. */
  link?: Link;
  /** The name and the other fields of a project that is kept. `Workspace.takeRecord` changes it. */
  record?: Tables["projects"];
  /** The heading of a link, which Keep makes its name. */
  title?: string;
  /** An error that came while the editor was not there to mark it. It is not stored. */
  unmarkedFailure?: Failure;
  readonly #facts: Facts;
  #files?: Promise<Files>;

  constructor(driveStore: DriveStore, { link, record }: Pick<Project, "link" | "record"> = {}) {
    super();
    this.driveStore = driveStore;
    this.link = link;
    this.record = record;
    if (link) this.#facts = { line: link.run || undefined, shown: firstShown(link), board: boardIn(link) };
    else this.#facts = driveStore.drive === HOME ? factsOfEarlierRelease() : {};
  }

  /** The name of the drive. A project that is not stored, such as an embedded link, has none. */
  get id(): string | undefined {
    return this.driveStore.drive;
  }

  get facts(): Facts {
    return { ...this.#facts };
  }

  get line(): string | undefined {
    return this.#facts.line;
  }

  set line(line: string | undefined) {
    if (this.#take("line", line)) this.driveStore.write("facts", "line", { value: line });
  }

  get lastRun(): string | undefined {
    return this.#facts.lastRun;
  }

  set lastRun(line: string | undefined) {
    if (this.#take("lastRun", line)) this.driveStore.writeIncidental("facts", "lastRun", { value: line });
  }

  get shown(): Facts["shown"] {
    return this.#facts.shown;
  }

  set shown(source: Facts["shown"]) {
    if (this.#take("shown", source)) this.driveStore.writeIncidental("facts", "shown", { value: source });
  }

  get board(): string | undefined {
    return this.#facts.board;
  }

  /** It counts from the next fresh Forth on. */
  set board(name: string | undefined) {
    if (this.#take("board", name)) this.driveStore.write("facts", "board", { value: name });
  }

  /** It counts from the next `Workspace.changeRom` on. */
  setRomFact(name: "rom" | "labels" | "stackFloor", value: string | undefined): void {
    if (this.#take(name, value)) this.driveStore.write("facts", name, { value });
  }

  /** Reads the stored facts. */
  async load(): Promise<void> {
    for (const [name, { value }] of await this.driveStore.read("facts")) this.#takeStored(String(name), value);
  }

  /** Stores the facts that the link gave, so that the project no longer needs its link. */
  storeFacts(): void {
    for (const [name, value] of Object.entries(this.#facts)) this.driveStore.write("facts", name, { value });
  }

  /** The project has been kept, here or in another tab, and all that the link gave has been stored. */
  forgetLink(): void {
    this.link = undefined;
    this.driveStore.keep();
    void this.#files?.then((files) => files.originals.clear());
  }

  /** The files are read, and their code is fetched, when something first needs them. */
  files(): Promise<Files> {
    this.#files ??= import("./files").then(
      ({ Files }) =>
        this.#follow(new Files(this.driveStore, [...(this.link?.files ?? []), ...(this.link?.data ?? [])])).load(),
      (error: unknown) => {
        this.#files = undefined;
        throw error;
      },
    );
    return this.#files;
  }

  /** The keys are those of this drive that another tab has committed together. */
  async changedElsewhere(keys: RecordKey[]): Promise<void> {
    const namesIn = (table: string): string[] => keys.flatMap((key) => (key.table === table ? String(key.name) : []));
    const files = namesIn("files");
    if (files.length > 0) await (await this.#files)?.changedElsewhere(files);
    // Each tab's editor goes on showing what its own user chose, and its Forth stays on its board.
    for (const name of namesIn("facts").filter((name) => name !== "shown" && name !== "board")) {
      const record = await this.driveStore.get("facts", name);
      if (record && !this.driveStore.isChanging("facts", name)) this.#takeStored(name, record.value);
    }
  }

  /** Keeps the facts on a file that is renamed, and tells the user if another tab deletes that file. */
  #follow(files: Files): Files {
    files.on("rename", ({ from, to }) => {
      if (this.shown === from) this.shown = to;
      if (this.board === from) this.board = to;
      for (const name of ["rom", "labels"] as const) if (this.#facts[name] === from) this.setRomFact(name, to);
    });
    files.on("deletedElsewhere", (name) => {
      const text = `${name} was deleted in another tab. It is under Menu, Recover.`;
      if (this.shown === name) notify({ kind: "warning", text });
    });
    return files;
  }

  #takeStored(name: string, value: string | number | undefined): void {
    const isSource = typeof value !== "number" || (value >= 0 && value <= LAST_BLOCK);
    if (name === "shown" && isSource) this.#take(name, value);
    for (const known of TEXT_FACTS) if (name === known && typeof value !== "number") this.#take(known, value);
  }

  /** Returns whether the fact has changed. */
  #take<Name extends keyof Facts>(name: Name, value: Facts[Name]): boolean {
    if (this.#facts[name] === value) return false;
    this.#facts[name] = value;
    this.emit("change", name);
    return true;
  }
}
