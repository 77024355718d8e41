// The words, strings and comments of the editor's text, as src/format/syntax.rs cuts them.
import { type EditorState, Facet } from "@codemirror/state";
import type { SourceId } from "../files/source-id";
import { scan } from "../formats/formats";
import { positionOf } from "./positions";

const KINDS = ["word", "name", "string", "comment"];
/** A comment that runs on for more lines than this is not followed. */
const LINES_AROUND = 40;
/** Text beyond this much is left plain, so that typing in a huge line stays quick. */
const MOST_SCANNED = 50_000;

/** The file or screen that an editor state holds. */
export const sourceOf = Facet.define<SourceId, SourceId>({ combine: ([source = ""]) => source });

export interface Piece {
  kind: string;
  from: number;
  to: number;
  /** The row of a screen that it starts in, if it runs on into the next. */
  runsOverRow?: number;
}

/** Those between two positions, and some on either side. */
export function piecesIn(state: EditorState, from = 0, to = state.doc.length): Piece[] {
  const { doc } = state;
  const first = Math.max(1, doc.lineAt(from).number - LINES_AROUND);
  const last = Math.min(doc.lines, doc.lineAt(to).number + LINES_AROUND);
  const start = doc.line(first).from;
  const text = doc.sliceString(start, Math.min(doc.line(last).to, start + MOST_SCANNED));
  const found = scan(text, typeof state.facet(sourceOf) === "number" && first === 1);
  return Array.from({ length: found.length / 5 }, (_, index) => {
    const [kind = 0, row = 0, byte = 0, endRow = 0, endByte = 0] = found.subarray(index * 5, index * 5 + 5);
    const [from, to] = [positionOf(doc, first - 1 + row, byte), positionOf(doc, first - 1 + endRow, endByte)];
    return { kind: KINDS[kind] ?? "", from, to, runsOverRow: endRow > row ? row : undefined };
  });
}

export function pieceAt(state: EditorState, position: number): Piece | undefined {
  return piecesIn(state, position, position).find(({ from, to }) => from <= position && position <= to);
}

/** The word at a position, or the word that opens the string there. Nothing in a comment. */
export function wordAt(state: EditorState, position: number): { name: string; from: number; to: number } | undefined {
  const piece = pieceAt(state, position);
  if (!piece || piece.kind === "comment") return undefined;
  const [name = ""] = state.sliceDoc(piece.from, piece.to).split(/\s/);
  const to = piece.from + name.length;
  return position <= to ? { name, from: piece.from, to } : undefined;
}
