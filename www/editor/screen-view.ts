// Shows one block of the drive, as text or as hex, and writes each edit straight to it.
//
// Text that does not fit is kept as the block's draft, and the block stays as it last fitted.
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { screenFromText, screenText } from "../formats/formats";
import { same } from "../formats/screen";
import type { Drive } from "../storage/drive";
import { el, setText } from "../ui/dom";
import { messageOf } from "../ui/notices";
import { hexDump } from "./hex";
import { changeTo, fromDrive, screenState } from "./screen-state";

/** The block that `text` makes, or why it makes none. */
export function fit(text: string): Uint8Array | string {
  try {
    return screenFromText(text);
  } catch (error) {
    return messageOf(error);
  }
}

const trimmed = (text: string): string =>
  text
    .split("\n")
    .map((line) => line.trimEnd())
    .join("\n")
    .trimEnd();

export class ScreenView {
  readonly text = new EditorView();
  readonly hex = el("pre", { className: "hex", tabIndex: 0, role: "group", ariaLabel: "Bytes of the block" });
  drive: Drive;
  number = -1;
  /** Forth or another tab has replaced text since the user last typed. */
  wasChangedOutside = false;
  readonly #extensions: Extension;
  /** Each block keeps its own undo history. */
  readonly #states = new Map<number, EditorState>();
  #isWriting = false;

  constructor(drive: Drive, extensions: Extension) {
    this.drive = drive;
    const writeEdits = EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged && !transactions.some((transaction) => transaction.annotation(fromDrive))) this.#edited();
    });
    this.#extensions = [writeEdits, extensions];
  }

  get isBinary(): boolean {
    return !this.hex.hidden;
  }

  /** The block has changed under a draft, and the user must choose between them. */
  get isContested(): boolean {
    const draft = this.drive.drafts.get(this.number);
    return draft !== undefined && !same(draft.base, this.drive.read(this.number));
  }

  get content(): string {
    return this.text.state.doc.toString();
  }

  show(drive: Drive, number: number): void {
    if (drive !== this.drive || number !== this.number) this.#turnTo(drive, number);
    this.refresh();
    this.wasChangedOutside = false;
  }

  #turnTo(drive: Drive, number: number): void {
    if (drive === this.drive) this.#states.set(this.number, this.text.state);
    else this.#states.clear();
    this.drive = drive;
    this.number = number;
    this.text.setState(this.#states.get(number) ?? screenState(this.#driveText() ?? "", this.#extensions));
  }

  /** Catches up with the drive. */
  refresh(): void {
    if (this.#isWriting) return;
    const text = this.#driveText();
    this.hex.hidden = text !== undefined;
    this.text.dom.hidden = text === undefined;
    if (text === undefined) setText(this.hex, hexDump(this.drive.read(this.number)));
    if (text === undefined || trimmed(this.content) === trimmed(text)) return;
    this.wasChangedOutside = true;
    this.text.dispatch(changeTo(this.text.state, text), { annotations: fromDrive.of(true) });
  }

  /** Settles a contest for the draft. The other version is set aside. */
  keepDraft(): void {
    const screens = this.drive.screens([this.number]);
    this.drive.setAside(screens, "Replaced by the editor's text");
    this.drive.setDraft(this.number, { text: this.content, base: this.drive.read(this.number) });
    this.#edited();
  }

  /** Undo brings it back. */
  dropDraft(): void {
    this.drive.setDraft(this.number, undefined);
  }

  #driveText(): string | undefined {
    return this.drive.drafts.get(this.number)?.text ?? screenText(this.drive.read(this.number));
  }

  #edited(): void {
    const { drive, number, content } = this;
    const bytes = fit(content);
    this.wasChangedOutside = false;
    this.#isWriting = true;
    if (typeof bytes === "string" || this.isContested) {
      drive.setDraft(number, { text: content, base: drive.drafts.get(number)?.base ?? drive.read(number) });
    } else {
      drive.write([{ number, bytes }]);
      drive.setDraft(number, undefined);
    }
    this.#isWriting = false;
  }
}
