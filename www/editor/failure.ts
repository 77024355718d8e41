// An error in one of the user's files or screens: where it is, what to say there, and how to mend it.
import type { EditorView } from "@codemirror/view";
import { entriesFor } from "../advice/glossary";
import type { Sources } from "../files/program";
import type { Spot } from "../files/source-id";
import type { Playground } from "../shell/playground";
import type { Notice } from "../ui/notices";
import type { Failure } from "../wasm/tali";
import { pieceAt } from "./pieces";
import { rangeOf, spotOf } from "./positions";

const INTERRUPT = -28;
/** The libraries that change what other words mean, which no button may add. */
const DIALECT = /^(fig|toolbelt)\b/;

export interface MarkedFailure {
  spot: Spot;
  message: string;
  undefinedName?: string;
}

/** What Forth printed, which can be read once the line is over. */
function printedMessage(playground: Playground): Promise<string> {
  return new Promise((resolve) => {
    const read = (): void => {
      const message = playground.tools.failure_message();
      if (message === undefined) return;
      stopWaiting();
      resolve(message || "Loading stopped here");
    };
    const stopWaiting = playground.on("prompt", read);
    read();
  });
}

/** Nothing if the editor has no text in which to mark it. */
export async function describeFailure(
  playground: Playground,
  sources: Sources,
  failure: Failure,
  boardsMessage?: string,
): Promise<MarkedFailure | undefined> {
  const { code, undefinedName } = failure;
  const spot = code === INTERRUPT ? undefined : spotOf(failure);
  if (!spot || sources.text(spot.source) === undefined) return undefined;
  if (typeof spot.source === "number" && sources.drive.drafts.has(spot.source)) return undefined;
  if (boardsMessage) return { spot, message: boardsMessage };
  if (undefinedName) return { spot, undefinedName, message: `${undefinedName} is not defined` };
  const message = await printedMessage(playground);
  return withinDefinition(playground, sources, message) ?? { spot, message };
}

/** The word that failed as the program ran, which says more than the word that started it. */
function withinDefinition({ tools }: Playground, sources: Sources, message: string): MarkedFailure | undefined {
  const failed = tools.failed_word();
  const spot = failed && spotOf(failed);
  if (!spot || !failed.definition) return undefined;
  // The text may have changed since that definition was compiled.
  const line = sources.text(spot.source)?.split("\n")[spot.row];
  if (!line?.includes(failed.word.split(/[\s"]/)[0] ?? "")) return undefined;
  return { spot, message: `${message} in ${failed.definition}` };
}

/** After the comments that open the text. */
function addLine(view: EditorView, line: string): void {
  const { doc } = view.state;
  const isComment = ({ from, to }: { from: number; to: number }): boolean => {
    const piece = pieceAt(view.state, from);
    return piece?.kind === "comment" && piece.from === from && piece.to >= to;
  };
  let number = 1;
  while (number < doc.lines && isComment(doc.line(number))) number++;
  view.dispatch({ changes: { from: doc.line(number).from, insert: `${line}\n` } });
}

function mends(playground: Playground, view: EditorView, spot: Spot, name: string): Notice["actions"] {
  const { from, to } = rangeOf(view.state.doc, spot);
  const entries = entriesFor(name);
  const entry = entries.find(({ library }) => !DIALECT.test(library ?? ""));
  if (entries.length > 0 && !entry) return [];
  if (entry?.library) {
    const line = `require ${entry.library}`;
    return [{ label: `Add ${line}`, run: () => addLine(view, line) }];
  }
  const [insert] = view.state.sliceDoc(from, to) === name ? playground.tools.suggestions(name) : [];
  return insert
    ? [{ label: `Change it to ${insert}`, run: () => view.dispatch({ changes: { from, to, insert } }) }]
    : [];
}

export function remarkOnFailure(
  playground: Playground,
  view: EditorView,
  { spot, message, undefinedName }: MarkedFailure,
): Notice {
  const line = spot.row + (typeof spot.source === "number" ? 0 : 1);
  const actions = undefinedName ? mends(playground, view, spot, undefinedName) : [];
  return { kind: "error", text: `Line ${line}: ${message}.`, actions };
}
