// Shows one file of the drive, and writes each edit to it.
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Playground } from "../shell/playground";
import { type Files, MOST_CHARACTERS } from "../storage/files";
import { HexView } from "./hex";
import { TextView } from "./text-view";

/** Storing a longer file at every key would slow the typing, so it is stored at a pause. */
const MOST_STORED_AT_ONCE = 250_000;
const PAUSE_MS = 400;

export class FileView {
  readonly text: TextView;
  readonly hex = new HexView("Bytes of the file");
  /** The file need not exist yet: the first edit makes it. */
  name = "";
  /** Forth or another tab has replaced text since the user last typed. */
  wasChangedOutside = false;
  readonly #playground: Playground;
  #files?: Files;
  /** What the file held when it and the editor last agreed. */
  #agreed = "";
  #pause?: number;
  #isRefreshing = false;

  constructor(playground: Playground) {
    this.#playground = playground;
    this.text = new TextView(playground);
    this.text.on("edit", () => this.#edited());
    this.text.view.contentDOM.addEventListener("blur", () => this.save());
    // Captured, so that it comes before the store sends what it has.
    for (const type of ["pagehide", "visibilitychange", "beforeunload"])
      addEventListener(type, () => this.save(), true);
  }

  show(files: Files, name: string): void {
    this.save();
    if (files !== this.#files) this.text.forget();
    this.#files = files;
    this.name = name;
    this.text.turnTo(name, this.#storedText(), this.#extensions());
    this.#agreed = this.text.content;
    this.refresh();
    this.wasChangedOutside = false;
  }

  /** Catches up with the drive. */
  refresh(): void {
    this.hex.show(this.#files?.isBinary(this.name) ? this.#files.readBytes(this.name) : undefined);
    const text = this.#storedText();
    if (text === this.#agreed || this.#pause !== undefined) return;
    this.#agreed = text;
    this.wasChangedOutside = true;
    this.#isRefreshing = true;
    this.text.replace(text.replace(/\r\n?/g, "\n"), true);
    this.#isRefreshing = false;
  }

  /** Stores an edit that is waiting for a pause. */
  save(): void {
    if (this.#pause !== undefined) this.#store();
  }

  #storedText(): string {
    return (!this.#files?.isBinary(this.name) && this.#files?.read(this.name)) || "";
  }

  #edited(): void {
    this.wasChangedOutside = false;
    clearTimeout(this.#pause);
    if (this.text.view.state.doc.length > MOST_STORED_AT_ONCE) this.#pause = setTimeout(() => this.#store(), PAUSE_MS);
    else this.#store();
  }

  #store(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    const isUnchanged = (this.#files?.read(this.name) ?? "") === this.#agreed;
    this.#agreed = this.text.content;
    if (isUnchanged) this.#files?.write(this.name, this.#agreed);
    else this.#files?.replace(this.name, this.#agreed, "Changed outside the editor");
  }

  #extensions(): Extension {
    const mayChange = EditorState.changeFilter.of(({ newDoc, startState }) => {
      if (this.hex.isInUse) return this.#isRefreshing;
      const fits = newDoc.length <= Math.max(MOST_CHARACTERS, startState.doc.length);
      const text = "This is too large: a file can be at most 8 MiB.";
      if (!fits) this.#playground.notify({ id: "problem", kind: "error", text });
      return fits || this.#isRefreshing;
    });
    return [mayChange, EditorView.contentAttributes.of({ "aria-label": "File text" })];
  }
}
