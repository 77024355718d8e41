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

function contentOfBytes(bytes: Uint8Array): Content {
  try {
    return { text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    // One character a byte, so that the text differs whenever the bytes do.
    return { text: new TextDecoder("latin1").decode(bytes), bytes: bytes.slice() };
  }
}

export class Files extends Events<{ change: string[] }> {
  /** What the drive held before anything was stored: a link's files. */
  readonly originals: Map<string, Content>;
  readonly #driveStore: DriveStore;
  readonly #contents: Map<string, Content>;

  constructor(driveStore: DriveStore, originals: (TextFile | { name: string; bytes: Uint8Array })[]) {
    super();
    this.#driveStore = driveStore;
    this.originals = new Map(
      originals.map((file) => [file.name, "bytes" in file ? contentOfBytes(file.bytes) : { text: file.text }]),
    );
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
    this.#save(this.#spelling(name), contentOfBytes(bytes));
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

  async changedElsewhere(name: string): Promise<void> {
    const content = (await this.#driveStore.get("files", name)) ?? this.originals.get(name);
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
