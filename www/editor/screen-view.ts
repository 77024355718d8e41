// Shows one block of the drive, as text or as hex, and writes each edit straight to it.
//
// Lines past the sixteenth move on to the next screen. Any other text that does not fit is kept as
// the block's draft, and the block stays as it last fitted.
import type { Sources } from "../files/program";
import { pushOn, screenFromText } from "../formats/formats";
import { LAST_BLOCK, type Screen, same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import type { Drive } from "../storage/drive";
import { Events } from "../ui/events";
import { messageOf } from "../ui/notices";
import { HexView } from "./hex";
import { padded, screenExtensions } from "./screen-state";
import { TextView } from "./text-view";

type Pushed = ReturnType<typeof pushOn>;

/** Lines have moved on to later screens. */
export interface Push {
  /** The last screen that changed. */
  last: number;
  /** It was blank, and the next is not, so two programs have become one. */
  hasJoined: boolean;
  undo(): void;
}

/** The result of `make`, or why there is none. */
function orProblem<T>(make: () => T): T | string {
  try {
    return make();
  } catch (error) {
    return messageOf(error);
  }
}

const trimmed = (text: string): string => text.replace(/ +$/gm, "").trimEnd();

/** `follow`: the cursor's line is in this screen now. */
export class ScreenView extends Events<{ follow: number }> {
  readonly text: TextView;
  readonly hex = new HexView("Bytes of the block");
  number = -1;
  /** Forth or another tab has replaced text since the user last typed. */
  wasChangedOutside = false;
  /** Until the next edit. */
  lastPush?: Push;
  #sources: Sources;
  #isWriting = false;

  constructor(playground: Playground, sources: Sources) {
    super();
    this.#sources = sources;
    this.text = new TextView(playground);
    this.text.on("edit", () => this.#edited());
  }

  get drive(): Drive {
    return this.#sources.drive;
  }

  /** The block has changed under a draft, and the user must choose between them. */
  get isContested(): boolean {
    const draft = this.drive.drafts.get(this.number);
    return draft !== undefined && !same(draft.base, this.drive.read(this.number));
  }

  /** Why the text is only a draft. */
  get problem(): string | undefined {
    const pushed = this.drive.drafts.has(this.number) && this.#pushed(this.text.content);
    return typeof pushed === "string" ? pushed : undefined;
  }

  show(sources: Sources, number: number): void {
    if (sources !== this.#sources) this.text.forget();
    if (sources !== this.#sources || number !== this.number) this.lastPush = undefined;
    this.#sources = sources;
    this.number = number;
    this.text.turnTo(number, padded(this.#driveText() ?? ""), screenExtensions);
    this.refresh();
    this.wasChangedOutside = false;
  }

  /** Catches up with the drive. */
  refresh(): void {
    if (this.#isWriting) return;
    const text = this.#driveText();
    this.hex.show(text === undefined ? this.drive.read(this.number) : undefined);
    if (text === undefined || trimmed(this.text.content) === trimmed(text)) return;
    this.wasChangedOutside = true;
    this.text.replace(padded(text), true);
  }

  /** Settles a contest for the draft. The other version is set aside. */
  keepDraft(): void {
    this.drive.setAside(this.drive.screens([this.number]), "Replaced by the editor's text");
    this.drive.setDraft(this.number, { text: this.text.content, base: this.drive.read(this.number) });
    this.#edited();
  }

  /** Undo brings it back. */
  dropDraft(): void {
    this.drive.setDraft(this.number, undefined);
  }

  #driveText(): string | undefined {
    return this.drive.drafts.get(this.number)?.text ?? this.#sources.text(this.number);
  }

  /** The screens that `text` makes of this one and those after it, or why it makes none. */
  #pushed(text: string): Pushed | string {
    const { drive, number } = this;
    const { doc, selection } = this.text.view.state;
    const row = doc.lineAt(selection.main.head).number - 1;
    const alone = orProblem(() => screenFromText(text));
    if (typeof alone !== "string") return { screens: [{ number, bytes: alone }], number, row };
    if (number === 0) return alone;
    const following = this.#sources.screensAround(number + 1).filter((other) => other > number);
    const pushed = orProblem(() =>
      pushOn(
        text,
        number,
        row,
        following.map((it) => this.#sources.text(it) ?? ""),
      ),
    );
    if (typeof pushed === "string") return pushed;
    const used = new Set(drive.used());
    const isInTheWay = ({ number }: Screen): boolean =>
      number > LAST_BLOCK ||
      !drive.hasArrived(number) ||
      drive.drafts.has(number) ||
      (used.has(number) && !following.includes(number));
    const obstacle = pushed.screens.slice(1).find(isInTheWay);
    return obstacle ? `A screen holds 16 lines, and block ${obstacle.number} cannot take the rest.` : pushed;
  }

  #edited(): void {
    const { drive, number } = this;
    const { content } = this.text;
    const pushed = this.#pushed(content);
    this.wasChangedOutside = false;
    this.lastPush = undefined;
    this.#isWriting = true;
    if (typeof pushed === "string" || this.isContested) {
      drive.setDraft(number, { text: content, base: drive.drafts.get(number)?.base ?? drive.read(number) });
    } else {
      const before = drive.screens(pushed.screens.map((screen) => screen.number));
      drive.write(pushed.screens);
      drive.setDraft(number, undefined);
      if (before.length > 1) this.#showPush(pushed, before);
    }
    this.#isWriting = false;
  }

  /** The history of each screen would undo only its own part of the move, and so double a line or lose one. */
  #showPush({ number, row }: Pushed, before: Screen[]): void {
    const { drive } = this;
    const { doc, selection } = this.text.view.state;
    const column = selection.main.head - doc.lineAt(selection.main.head).from;
    const turnAfresh = (to: number): void => {
      for (const screen of before) this.text.forget(screen.number);
      this.#isWriting = false;
      this.emit("follow", to);
    };
    const first = this.number;
    const last = first + before.length - 1;
    const wasBlank = before.at(-1)?.bytes.every((byte) => byte === 0x20) ?? false;
    turnAfresh(number);
    const undo = (): void => {
      drive.write(before);
      turnAfresh(first);
      this.lastPush = undefined;
      this.text.emit("update", undefined);
    };
    this.lastPush = { last, hasJoined: wasBlank && this.#sources.screensAround(last).includes(last + 1), undo };
    const { view } = this.text;
    const line = view.state.doc.line(Math.min(row + 1, view.state.doc.lines));
    const missing = " ".repeat(Math.max(0, column - line.length));
    this.text.replace(view.state.sliceDoc(0, line.to) + missing + view.state.sliceDoc(line.to), true);
    view.dispatch({ selection: { anchor: line.from + column }, scrollIntoView: true });
  }
}
