// A drive's named files. The editor, Forth and other tabs all write to them, and where two writers
// clash, the version that loses is set aside. They are read when something first needs them.
import type { TextFile } from "../formats/formats";
import { Events } from "../ui/events";
import { notify } from "../ui/notices";
import { newName, type Tables } from "./database";
import type { DriveStore } from "./drive-store";

type Content = Tables["files"];

/** Stored in place of a link's own file, which would otherwise come back. */
const DELETED: Content = { text: "", isDeleted: true };

const isSame = (a?: Content, b?: Content): boolean => a?.text === b?.text && a?.isDeleted === b?.isDeleted;

/** The longest file that the editor takes. */
export const MOST_CHARACTERS = 8 << 20;

/** Nothing for bytes that are not UTF-8. */
export function textOf(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function contentOf(given: string | Uint8Array): Content {
  if (typeof given === "string") return { text: given };
  const text = textOf(given);
  // One character a byte, so that the text differs whenever the bytes do.
  return text === undefined ? { text: new TextDecoder("latin1").decode(given), bytes: given.slice() } : { text };
}

/** `wanted`, or else the like of it with a number, such as `game-2.fs`. */
export function freeFileName(wanted: string, isTaken: (name: string) => boolean): string {
  const [, stem, extension] = /^(.*?)(?:-\d+)?(\.[^.]*|)$/s.exec(wanted) ?? [];
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${stem}-${number}${extension}`;
  return name;
}

interface FilesEvents {
  /** These files read differently now. After a rename, they are the old name and the new. */
  change: string[];
  /** A file has been renamed, here or in another tab. This comes before its `change`. */
  rename: { from: string; to: string };
  /** Another tab has deleted this file. This comes before its `change`. */
  deletedElsewhere: string;
}

export class Files extends Events<FilesEvents> {
  /** What the drive held before anything was stored: a link's files. */
  readonly originals: Map<string, Content>;
  readonly #driveStore: DriveStore;
  readonly #contents: Map<string, Content>;
  readonly #writtenByProgram = new Set<string>();

  constructor(driveStore: DriveStore, originals: (TextFile | { name: string; bytes: Uint8Array })[]) {
    super();
    this.#driveStore = driveStore;
    this.originals = new Map(originals.map((file) => [file.name, contentOf("bytes" in file ? file.bytes : file.text)]));
    this.#contents = new Map(this.originals);
  }

  /** Reads what is stored. */
  async load(): Promise<this> {
    for (const [name, content] of await this.#driveStore.read("files")) this.#contents.set(String(name), content);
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

  freeName(wanted: string, alsoTaken: string[] = []): string {
    return freeFileName(wanted, (name) => this.find(name) !== undefined || alsoTaken.includes(name));
  }

  read(name: string): string | undefined {
    return this.#contentOf(name)?.text;
  }

  readBytes(name: string): Uint8Array | undefined {
    const content = this.#contentOf(name);
    return content && (content.bytes ?? new TextEncoder().encode(content.text));
  }

  /** Whether the file holds bytes that are not UTF-8. */
  isBinary(name: string): boolean {
    return this.#contentOf(name)?.bytes !== undefined;
  }

  /** Writes without setting anything aside, for a writer who sees what they overwrite. */
  write(name: string, text: string): void {
    this.#save(this.#spelling(name), { text });
  }

  writeBytes(name: string, bytes: Uint8Array): void {
    this.#save(this.#spelling(name), contentOf(bytes));
  }

  /**
   * Writes or deletes for a running program. Typed text is always set aside. A program's own version is set aside only
   * once a visit, so that a program which rewrites its data does not crowd out other versions.
   */
  writeForProgram(wanted: string, bytes: Uint8Array | undefined): void {
    const name = this.#spelling(wanted);
    const [before, content] = [this.#contentOf(name), bytes && { ...contentOf(bytes), isByProgram: true }];
    if (isSame(before, content)) return;
    if (before?.text && !(before.isByProgram && this.#writtenByProgram.has(name))) {
      this.#setAside(name, before, content ? "Before a program wrote to it" : "Deleted by a program");
      if (!before.isByProgram && !this.isOriginal(name)) {
        const text = `A program has ${content ? "written to" : "deleted"} ${name}. Your version is under Menu, Recover.`;
        const run = (): unknown => this.#replace(name, before, "Replaced by Undo");
        notify({ id: `overwritten ${name}`, text, actions: [{ label: "Put it back", run }] });
      }
    }
    this.#writtenByProgram.add(name);
    this.#save(name, content);
  }

  /** Stores the originals that have not been changed, so that the drive no longer needs its link. */
  storeOriginals(): void {
    const unchanged = [...this.originals].filter(([name, content]) => isSame(content, this.#contents.get(name)));
    this.originals.clear();
    for (const [name, content] of unchanged) this.#store(name, content);
  }

  /** Whether the file is as the link gave it, or is absent as in the link. */
  isOriginal(name: string): boolean {
    return isSame(this.#contentOf(name), this.originals.get(name));
  }

  /** Puts back what the link gave. Returns the function that undoes it. */
  revert(name: string, reason: string): () => void {
    return this.#replace(name, this.originals.get(name), reason);
  }

  /** Writes or deletes, having set aside what was there. Returns the function that undoes it. */
  replace(name: string, given: string | Uint8Array | undefined, reason: string): () => void {
    return this.#replace(this.#spelling(name), given === undefined ? undefined : contentOf(given), reason);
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
    this.#store(name, content && { ...content, formerName: old });
    this.emit("rename", { from: old, to: name });
    this.emit("change", [old, name]);
    return true;
  }

  /** Reads again the files that another tab has committed together. */
  async changedElsewhere(names: string[]): Promise<void> {
    const records = await Promise.all(names.map((name) => this.#driveStore.get("files", name)));
    const [existed, changed] = [new Set(this.names()), new Set<string>()];
    for (const [index, name] of names.entries()) {
      const content = records[index] ?? this.originals.get(name);
      // A write of this tab's that is on its way will find the other's, and set it aside.
      if (this.#driveStore.isChanging("files", name) || isSame(content, this.#contents.get(name))) continue;
      this.#remember(name, content);
      changed.add(name);
    }
    const isGone = (name: string): boolean => existed.has(name) && this.find(name) !== name;
    for (const to of [...changed]) {
      const from = this.#contents.get(to)?.formerName;
      if (from === undefined || existed.has(to) || !isGone(from) || !changed.delete(from)) continue;
      changed.delete(to);
      this.emit("rename", { from, to });
      this.emit("change", [from, to]);
    }
    for (const name of changed) {
      if (isGone(name)) this.emit("deletedElsewhere", name);
      this.emit("change", [name]);
    }
  }

  #spelling(name: string): string {
    return this.find(name) ?? name.replace(/^\.\//, "");
  }

  #contentOf(name: string): Content | undefined {
    const found = this.find(name);
    return found === undefined ? undefined : this.#contents.get(found);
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
    const [expected, original] = [this.#contents.get(name), this.originals.get(name)];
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
