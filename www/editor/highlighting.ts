// Colours the Forth that is in sight, and marks what Forth could not read for its length.
import type { EditorState, Extension, Range } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { COLUMNS } from "../formats/screen";
import { type Piece, piecesIn, sourceOf } from "./pieces";
import { positionOf } from "./positions";

/** The most bytes that Forth reads as one line of a file. */
export const LONGEST_LINE = 255;

/** The words that get the colour of a defining word, though they define nothing. */
const STRUCTURE = new Set(
  `; :noname does> immediate end-code [ ] postpone [if] [else] [then]
  if else then begin while repeat until again do ?do loop +loop leave unloop exit recurse case of endof endcase`.split(
    /\s+/,
  ),
);

function classOf({ detail, from, to }: Piece, state: EditorState): string | undefined {
  if (detail === "word") return STRUCTURE.has(state.sliceDoc(from, to).toLowerCase()) ? "structure" : undefined;
  return detail === "definer" ? "structure" : detail;
}

function decorate({ state, viewport }: EditorView): DecorationSet {
  const { doc } = state;
  const marks: Range<Decoration>[] = [];
  const mark = (name: string | undefined, from: number, to: number): void => {
    if (name && from < to) marks.push(Decoration.mark({ class: `forth-${name}` }).range(from, to));
  };
  for (const piece of piecesIn(state, viewport.from, viewport.to)) mark(classOf(piece, state), piece.from, piece.to);
  const width = typeof state.facet(sourceOf) === "number" ? COLUMNS : LONGEST_LINE;
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const line = doc.line(number);
    mark("overflow", positionOf(doc, number - 1, width), line.from + line.text.trimEnd().length);
  }
  return Decoration.set(marks, true);
}

export const highlighting: Extension = ViewPlugin.define(
  (view) => ({
    marks: decorate(view),
    update({ docChanged, viewportChanged }: ViewUpdate): void {
      if (docChanged || viewportChanged) this.marks = decorate(view);
    },
  }),
  { decorations: ({ marks }) => marks },
);
