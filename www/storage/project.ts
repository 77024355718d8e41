// A project is a drive with its own files, screens, console words and line to run. A link or an example is a
// project that is not kept yet.
import type { Link } from "../formats/formats";
import { Events } from "../ui/events";
import type { Failure } from "../wasm/tali";
import { HOME } from "./database";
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
}

export type LinkWithData = Link & { data?: { name: string; bytes: Uint8Array }[] };

function firstShown({ files = [], screens, fields }: Link): Facts["shown"] {
  const named = files.find(({ name }) => name === fields?.open);
  return (named ?? files[0])?.name ?? screens[0]?.number;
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
  link?: LinkWithData;
  /** An error that came while the editor was not there to mark it. It is not stored. */
  unmarkedFailure?: Failure;
  readonly #facts: Facts;
  #files?: Promise<Files>;

  constructor(driveStore: DriveStore, link?: LinkWithData) {
    super();
    this.driveStore = driveStore;
    this.link = link;
    if (link) this.#facts = { line: link.run || undefined, shown: firstShown(link) };
    else this.#facts = driveStore.drive === HOME ? factsOfEarlierRelease() : {};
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

  /** Reads the stored facts. */
  async load(): Promise<void> {
    for (const [name, { value }] of await this.driveStore.read("facts")) this.#takeStored(String(name), value);
  }

  /** The files are read, and their code is fetched, when something first needs them. */
  files(): Promise<Files> {
    this.#files ??= import("./files").then(
      ({ Files }) => new Files(this.driveStore, [...(this.link?.files ?? []), ...(this.link?.data ?? [])]).load(),
      (error: unknown) => {
        this.#files = undefined;
        throw error;
      },
    );
    return this.#files;
  }

  async changedElsewhere({ table, name }: RecordKey): Promise<void> {
    if (table === "files") await (await this.#files)?.changedElsewhere(String(name));
    // Each tab's editor goes on showing what its own user chose.
    if (table !== "facts" || name === "shown") return;
    const record = await this.driveStore.get(table, name);
    if (record && !this.driveStore.isChanging(table, name)) this.#takeStored(String(name), record.value);
  }

  #takeStored(name: string, value: string | number | undefined): void {
    if (name === "shown") this.#take(name, value);
    else if ((name === "line" || name === "lastRun") && typeof value !== "number") this.#take(name, value);
  }

  /** Returns whether the fact has changed. */
  #take<Name extends keyof Facts>(name: Name, value: Facts[Name]): boolean {
    if (this.#facts[name] === value) return false;
    this.#facts[name] = value;
    this.emit("change", name);
    return true;
  }
}
