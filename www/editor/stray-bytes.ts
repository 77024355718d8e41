// Draws each stray byte of a screen (src/format/screen.rs) as one marked character, which names the byte when pointed at.
import type { Extension } from "@codemirror/state";
import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate, WidgetType } from "@codemirror/view";
import { STAND_INS } from "../formats/screen";
import { el } from "../ui/dom";

/** Bytes $80 to $9A, on which DOS and the Atari ST agree. Latin-1 has no letters there. */
const DOS_LETTERS = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ";

const byteOf = (standIn: string): number => standIn.charCodeAt(0) & 0xff;
const letterOf = (standIn: string): string | undefined => DOS_LETTERS[byteOf(standIn) - 0x80];

/** A screen's text for a file, which must be UTF-8. Forth reads a NUL as a space. */
export const withoutStrayBytes = (text: string): string =>
  text.replace(STAND_INS, (standIn) => (byteOf(standIn) === 0 ? " " : (letterOf(standIn) ?? "\ufffd")));

class StrayByte extends WidgetType {
  readonly #standIn: string;

  constructor(standIn: string) {
    super();
    this.#standIn = standIn;
  }

  override eq(other: StrayByte): boolean {
    return other.#standIn === this.#standIn;
  }

  toDOM(): HTMLElement {
    const hex = byteOf(this.#standIn).toString(16).toUpperCase().padStart(2, "0");
    const title = `The byte $${hex}, which is not UTF-8 text. It is kept as it is.`;
    return el("span", { className: "stray-byte", title }, letterOf(this.#standIn) ?? "·");
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const decorator = new MatchDecorator({
  regexp: new RegExp(STAND_INS),
  decoration: ([standIn]) => Decoration.replace({ widget: new StrayByte(standIn) }),
});

export const strayBytes: Extension = ViewPlugin.define(
  (view) => ({
    marks: decorator.createDeco(view),
    update(update: ViewUpdate): void {
      this.marks = decorator.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);
