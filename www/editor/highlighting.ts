// Colours Forth, marks what does not fit the screen, and marks where a LOAD failed.
import { type Extension, type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { scan } from "../formats/formats";
import { COLUMNS, ROWS } from "../formats/screen";
import { positionOf } from "./positions";

const KINDS = ["word", "name", "string", "comment"];
const STRUCTURE = new Set(
  `: ; :noname does> create variable 2variable constant 2constant value defer immediate code end-code [ ] postpone
  if else then begin while repeat until again do ?do loop +loop leave unloop exit recurse case of endof endcase
  [if] [else] [then] require include`.split(/\s+/),
);
const NUMBER = /^([#]?-?\d+(\.\d*)?(e[-+]?\d*)?|\$-?[\da-f]+\.?|%-?[01]+\.?|'.')$/;
/** A text this far from fitting is shown plain, so that typing in it stays quick. */
const MOST_COLOURED = 50_000;

export interface Piece {
  kind: string;
  from: number;
  to: number;
  /** The row that it starts in, if it runs on into the next. */
  runsOverRow?: number;
}

export function piecesOf(text: Text): Piece[] {
  const found = text.length > MOST_COLOURED ? [] : scan(text.toString(), true);
  return Array.from({ length: found.length / 5 }, (_, index) => {
    const [kind = 0, row = 0, byte = 0, endRow = 0, endByte = 0] = found.slice(index * 5, index * 5 + 5);
    const [from, to] = [positionOf(text, row, byte), positionOf(text, endRow, endByte)];
    return { kind: KINDS[kind] ?? "", from, to, runsOverRow: endRow > row ? row : undefined };
  });
}

function classOf({ kind, from, to }: Piece, text: Text): string | undefined {
  if (kind !== "word") return kind;
  const word = text.sliceString(from, to).toLowerCase();
  return STRUCTURE.has(word) ? "structure" : NUMBER.test(word) ? "number" : undefined;
}

function decorate(text: Text): DecorationSet {
  const marks: Range<Decoration>[] = [];
  const mark = (name: string | undefined, from: number, to: number): void => {
    if (name && from < to) marks.push(Decoration.mark({ class: `forth-${name}` }).range(from, to));
  };
  for (const piece of piecesOf(text)) mark(classOf(piece, text), piece.from, piece.to);
  for (let row = 0; row < text.lines && text.line(row + 1).from < MOST_COLOURED; row++) {
    const line = text.line(row + 1);
    mark("overflow", positionOf(text, row, row < ROWS ? COLUMNS : 0), line.from + line.text.trimEnd().length);
  }
  return Decoration.set(marks, true);
}

/** Marks a word and its line, until the next edit. `null` takes the mark off. */
export const markFailure = StateEffect.define<{ from: number; to: number } | null>();

const failureMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((effect) => effect.is(markFailure));
    if (!effect?.value) return effect || docChanged ? Decoration.none : marks;
    const { from, to } = effect.value;
    const line = Decoration.line({ class: "failed-line" }).range(newDoc.lineAt(from).from);
    return Decoration.set(from < to ? [line, Decoration.mark({ class: "failed-word" }).range(from, to)] : line);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export const highlighting: Extension = [
  EditorView.decorations.compute(["doc"], ({ doc }) => decorate(doc)),
  failureMark,
];
