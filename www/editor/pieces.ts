// The words, strings and comments of the editor's text, as src/syntax cuts them.
import { type EditorState, Facet } from "@codemirror/state";
import type { SourceId } from "../files/source-id";
import { scan } from "../formats/formats";
import { positionOf } from "./positions";

/** The last two are words that have a colour of their own. A definer takes a new name, or a file's. */
const KINDS = ["word", "name", "string", "comment", "number", "definer"];
/** The reading starts this many characters earlier, to learn which words parse and what is still open. */
const READ_BEFORE = 20_000;
/** A comment that runs on for more lines than this is not followed. */
const LINES_AFTER = 40;
/** Text beyond this much is left plain, so that typing in a huge line stays quick. */
const MOST_SCANNED = 50_000;

/** The file or screen that an editor state holds. */
export const sourceOf = Facet.define<SourceId, SourceId>({ combine: ([source = ""]) => source });

export interface Piece {
  kind: string;
  /** Its kind, or which sort of word it is. */
  detail: string;
  from: number;
  to: number;
  /** The row of a screen that it starts in, if it runs on into the next. */
  runsOverRow?: number;
}

/** The pieces on the lines of two positions and between them. */
export function piecesIn(state: EditorState, from = 0, to = state.doc.length): Piece[] {
  const { doc } = state;
  const [top, bottom] = [doc.lineAt(from), doc.lineAt(to)];
  const earlier = doc.lineAt(Math.max(0, top.from - READ_BEFORE));
  const first = top.from - earlier.from > 2 * READ_BEFORE ? doc.line(earlier.number + 1) : earlier;
  const end = Math.min(doc.line(Math.min(doc.lines, bottom.number + LINES_AFTER)).to, top.from + MOST_SCANNED);
  const found = scan(doc.sliceString(first.from, end), typeof state.facet(sourceOf) === "number" && first.number === 1);
  const pieces: Piece[] = [];
  const above = first.number - 1;
  for (let at = 0; at < found.length; at += 5) {
    const [index = 0, row = 0, byte = 0, endRow = 0, endByte = 0] = found.subarray(at, at + 5);
    if (above + endRow < top.number - 1 || above + row >= bottom.number) continue;
    const [from, to] = [positionOf(doc, above + row, byte), positionOf(doc, above + endRow, endByte)];
    const detail = KINDS[index] ?? "";
    const kind = detail === "number" || detail === "definer" ? "word" : detail;
    pieces.push({ kind, detail, from, to, runsOverRow: endRow > row ? row : undefined });
  }
  return pieces;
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
