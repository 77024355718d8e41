// CodeMirror, set up as a screen: never fewer than 16 lines, numbered from 0 as LIST has them.
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { tidy } from "../formats/formats";
import { ROWS } from "../formats/screen";
import { messageOf, notify } from "../ui/notices";
import { pieceAt } from "./pieces";
import { strayBytes } from "./stray-bytes";

export const padded = (text: string): string => text + "\n".repeat(Math.max(0, ROWS - text.split("\n").length));

/** Blank lines come and go at the end. No text is ever dropped, nor the line that has the cursor. */
const sixteenLines = EditorState.transactionFilter.of((transaction) => {
  const { newDoc: text, newSelection, docChanged } = transaction;
  if (!docChanged || text.lines === ROWS) return transaction;
  let last = text.lines;
  while (last > ROWS && text.line(last).text.trim() === "" && text.line(last).from > newSelection.main.to) last--;
  const changes = { from: text.line(last).to, to: text.length, insert: "\n".repeat(Math.max(0, ROWS - last)) };
  return [transaction, { changes, selection: newSelection, sequential: true }];
});

function tidyPaste(text: string): string {
  try {
    return tidy(text);
  } catch (error) {
    notify({ kind: "error", text: messageOf(error) });
    return "";
  }
}

/** Forth reads a block's bytes as they are, so a no-break space would join two words unseen. A string may have one. */
const plainSpaces = EditorView.inputHandler.of((view, from, to, text) => {
  const insert = text.replace(/\p{Zs}/gu, " ");
  if (insert === text) return false;
  const typed = view.state.update({ changes: { from, to, insert: `${insert}x` } }).state;
  const piece = pieceAt(typed, from + insert.length);
  const opensString = piece && /^\S+$/.test(typed.sliceDoc(piece.from, from));
  if (piece?.kind === "string" && piece.from < from && !opensString) return false;
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + insert.length },
    userEvent: "input.type",
  });
  return true;
});

export const screenExtensions: Extension = [
  sixteenLines,
  plainSpaces,
  strayBytes,
  lineNumbers({ formatNumber: (line) => String(line - 1) }),
  EditorView.clipboardInputFilter.of(tidyPaste),
  EditorView.contentAttributes.of({ "aria-label": "Screen text" }),
];
