// A drive's named files. The editor, Forth and other tabs all write to them, and where two writers
// clash, the version that loses is set aside. They are read when something first needs them.
import type { TextFile } from "../formats/formats";
import { Events } from "../ui/events";
import { notify } from "../ui/notices";
import { newName, type Tables } from "./database";
import type { DriveStore } from "./drive-store";
import type { Workspace } from "./workspace";

type Content = Tables["files"];

/** Stored in place of a link's own file, which would otherwise come back. */
const DELETED: Content = { text: "", isDeleted: true };

const isSame = (a?: Content, b?: Content): boolean => a?.text === b?.text && a?.isDeleted === b?.isDeleted;

export class Files extends Events<{ change: string[] }> {
  /** What the drive held before anything was stored: a link's files. */
  readonly originals: Map<string, string>;
  readonly #driveStore: DriveStore;
  readonly #contents = new Map<string, Content>();

  constructor(driveStore: DriveStore, originals: TextFile[]) {
    super();
    this.#driveStore = driveStore;
    this.originals = new Map(originals.map(({ name, text }) => [name, text]));
    for (const { name, text } of originals) this.#contents.set(name, { text });
  }

  /** Reads what is stored, and from then on what other tabs store. */
  async load(): Promise<this> {
    const { store, drive } = this.#driveStore;
    const loaded = this.#driveStore.read("files").then((stored) => {
      for (const [name, content] of stored) this.#contents.set(String(name), content);
    });
    store.on("elsewhere", (keys) => {
      for (const key of keys) {
        if (key.table === "files" && key.drive === drive) void loaded.then(() => this.#readAgain(String(key.name)));
      }
    });
    await loaded;
    return this;
  }

  names(): string[] {
    const names = [...this.#contents].flatMap(([name, { isDeleted }]) => (isDeleted ? [] : [name]));
    return names.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  }

  all(names = this.names()): TextFile[] {
    return names.map((name) => ({ name, text: this.read(name) ?? "" }));
  }

  /** The name as it is stored. Case does not matter, nor does a `./` in front. */
  find(name: string): string | undefined {
    if (this.#contents.has(name) && !this.#contents.get(name)?.isDeleted) return name;
    const wanted = name.replace(/^\.\//, "").toLowerCase();
    return this.names().find((known) => known.toLowerCase() === wanted);
  }

  /** `wanted`, or else the like of it with a number, such as `game-2.fs`. */
  freeName(wanted: string, alsoTaken: string[] = []): string {
    const [, stem, extension] = /^(.*?)(?:-\d+)?(\.[^.]*|)$/s.exec(wanted) ?? [];
    let name = wanted;
    for (let number = 2; this.find(name) !== undefined || alsoTaken.includes(name); number++)
      name = `${stem}-${number}${extension}`;
    return name;
  }

  read(name: string): string | undefined {
    return this.#contentOf(name)?.text;
  }

  readBytes(name: string): Uint8Array | undefined {
    const content = this.#contentOf(name);
    return content && (content.bytes ?? new TextEncoder().encode(content.text));
  }

  /** A program has written bytes to it that are not UTF-8. */
  isBinary(name: string): boolean {
    return this.#contentOf(name)?.bytes !== undefined;
  }

  /** For a writer who knows what they overwrite. */
  write(name: string, text: string): void {
    this.#save(this.#spelling(name), { text });
  }

  writeBytes(name: string, bytes: Uint8Array): void {
    try {
      this.write(name, new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes));
    } catch {
      // One character a byte, so that the text differs whenever the bytes do.
      this.#save(this.#spelling(name), { text: new TextDecoder("latin1").decode(bytes), bytes: bytes.slice() });
    }
  }

  /** Writes or deletes, having set aside what was there. Returns the function that undoes it. */
  replace(name: string, text: string | undefined, reason: string): () => void {
    return this.#replace(this.#spelling(name), text === undefined ? undefined : { text }, reason);
  }

  delete(name: string): () => void {
    return this.replace(name, undefined, "Deleted");
  }

  /** False if there is no such file, or another has the new name. */
  rename(from: string, to: string): boolean {
    const [old, content] = [this.find(from), this.#contentOf(from)];
    if (old === undefined || (this.find(to) ?? old) !== old) return false;
    const name = to.replace(/^\.\//, "");
    if (name === old) return true;
    this.#store(old, undefined);
    this.#store(name, content);
    this.emit("change", [old, name]);
    return true;
  }

  #spelling(name: string): string {
    return this.find(name) ?? name.replace(/^\.\//, "");
  }

  #contentOf(name: string): Content | undefined {
    const found = this.find(name);
    return found === undefined ? undefined : this.#contents.get(found);
  }

  #original(name: string): Content | undefined {
    const text = this.originals.get(name);
    return text === undefined ? undefined : { text };
  }

  #replace(name: string, content: Content | undefined, reason: string): () => void {
    const before = this.#contentOf(name);
    if (before?.text && !isSame(before, content)) this.#setAside(name, before, reason);
    this.#save(name, content);
    return () => this.#replace(this.#spelling(name), before, "Replaced by Undo");
  }

  #save(name: string, content: Content | undefined): void {
    if (isSame(content, this.#contentOf(name))) return;
    this.#store(name, content);
    this.emit("change", [name]);
  }

  #store(name: string, content: Content | undefined): void {
    const [expected, original] = [this.#contents.get(name), this.#original(name)];
    const record = content ?? (original && DELETED);
    this.#remember(name, record);
    this.#driveStore.write("files", name, isSame(record, original) ? undefined : record, (old) => {
      if (old?.text && !isSame(old, expected) && !isSame(old, record)) this.#clash(name, old);
    });
  }

  #remember(name: string, content: Content | undefined): void {
    if (content) this.#contents.set(name, content);
    else this.#contents.delete(name);
  }

  async #readAgain(name: string): Promise<void> {
    const content = (await this.#driveStore.get("files", name)) ?? this.#original(name);
    // A write of this tab's that is on its way will find the other's, and set it aside.
    if (this.#driveStore.isChanging("files", name) || isSame(content, this.#contents.get(name))) return;
    this.#remember(name, content);
    this.emit("change", [name]);
  }

  #setAside(name: string, content: Content, reason: string): void {
    this.#driveStore.write("oldFiles", newName(), { ...content, savedAt: Date.now(), reason, name });
  }

  #clash(name: string, lost: Content): void {
    this.#setAside(name, lost, "Changed in another tab");
    notify({
      kind: "warning",
      text: `${name} was also changed in another tab. That version is set aside, under Menu, Recover.`,
      actions: [{ label: "Use that version", run: () => this.#replace(name, lost, "Replaced by another version") }],
    });
  }
}

const opened = new WeakMap<DriveStore, Promise<Files>>();

/** The files of any drive. A link gives its own, before its drive goes into the machine. */
export function filesOn(driveStore: DriveStore, originals: TextFile[] = []): Promise<Files> {
  const files = opened.get(driveStore) ?? new Files(driveStore, originals).load();
  opened.set(driveStore, files);
  return files;
}

/** The files of the drive that is in the machine. */
export async function filesOf(workspace: Workspace): Promise<Files> {
  const { driveStore } = workspace.drive;
  const files = await filesOn(driveStore);
  return driveStore === workspace.drive.driveStore ? files : filesOf(workspace);
}
