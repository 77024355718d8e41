// CodeMirror, set up as a screen: never fewer than 16 lines, numbered from 0 as LIST has them.
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent, isolateHistory } from "@codemirror/commands";
import { Annotation, EditorState, type Extension, type TransactionSpec } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tidy } from "../formats/formats";
import { ROWS } from "../formats/screen";
import { messageOf, notify } from "../ui/notices";
import { highlighting } from "./highlighting";

/** Marks a change that comes from the drive, and so need not be written to it. */
export const fromDrive = Annotation.define<boolean>();

const padded = (text: string): string => text + "\n".repeat(Math.max(0, ROWS - text.split("\n").length));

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

export function screenState(text: string, extensions: Extension): EditorState {
  return EditorState.create({
    doc: padded(text),
    extensions: [
      extensions,
      sixteenLines,
      highlighting,
      history(),
      highlightSpecialChars(),
      lineNumbers({ formatNumber: (line) => String(line - 1) }),
      keymap.of([{ key: "Enter", run: insertNewlineKeepIndent }, ...historyKeymap, ...defaultKeymap]),
      EditorView.clipboardInputFilter.of(tidyPaste),
      EditorView.contentAttributes.of({ "aria-label": "Screen text", tabindex: "0" }),
    ],
  });
}

/** The change that makes the editor show `text`. It is one step of undo, and spares the cursor. */
export function changeTo({ doc }: EditorState, text: string): TransactionSpec {
  const lines = padded(text).split("\n");
  const byLine = (): TransactionSpec["changes"] =>
    lines.flatMap((insert, row) => {
      const { from, to, text } = doc.line(row + 1);
      return text.trimEnd() === insert.trimEnd() ? [] : { from, to, insert };
    });
  const changes = lines.length === doc.lines ? byLine() : { from: 0, to: doc.length, insert: lines.join("\n") };
  return { changes, annotations: isolateHistory.of("full") };
}
