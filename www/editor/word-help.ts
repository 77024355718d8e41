// What the editor knows about words: completion, help on hover, and the way to a definition.
import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { describe, entries, entriesFor } from "../advice/glossary";
import { sourcesOf } from "../files/program";
import { nameOf, type SourceId, showInEditor } from "../files/source-id";
import { findSource, MOST_SEARCHED, searchFor, showSource, type WordSource } from "../files/word-source";
import { definitions, stackCommentIn } from "../formats/formats";
import { showHelp } from "../help/show";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { pieceAt, sourceOf, wordAt } from "./pieces";

/** Forth's words are short, so a list after fewer letters would mostly be in the way. */
const LETTERS_BEFORE_LIST = 3;
const MOST_LINES_SHOWN = 8;

/** The text up to the end of the line at `position`, then the rest of its program, and then all of the text. */
async function textsAround(
  playground: Playground,
  state: EditorState,
  position: number,
): Promise<[SourceId, string][]> {
  const [sources, source] = [await sourcesOf(playground), state.facet(sourceOf)];
  const others = sources.namedBy(sources.lineToRun(source)).loaded.filter((other) => other !== source);
  const own = (to: number): [SourceId, string][] => (to > MOST_SEARCHED ? [] : [[source, state.sliceDoc(0, to)]]);
  const rest = others.map((other): [SourceId, string] => [other, sources.text(other) ?? ""]);
  return [...own(state.doc.lineAt(position).to), ...rest, ...own(state.doc.length)];
}

async function sourceAt(
  playground: Playground,
  state: EditorState,
  name: string,
  position: number,
): Promise<WordSource | undefined> {
  const found = await searchFor(name, await textsAround(playground, state, position));
  // The first text may end in the middle of the definition.
  const isCut = found?.spot?.source === state.facet(sourceOf) && state.doc.length <= MOST_SEARCHED;
  const whole = isCut ? await searchFor(name, [[state.facet(sourceOf), state.doc.toString()]]) : undefined;
  return (whole?.spot?.row === found?.spot?.row ? whole : undefined) ?? found ?? findSource(playground, name);
}

async function complete(playground: Playground, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const typed = context.matchBefore(/\S+/);
  const piece = pieceAt(state, pos);
  if (!typed || piece?.kind !== "word") return null;
  if (!explicit && (typed.text.length < LETTERS_BEFORE_LIST || piece.detail === "number")) return null;
  const prefix = typed.text.toLowerCase();
  const options = new Map<string, Completion>();
  const offer = (label: string, more: Partial<Completion> = {}): void => {
    const key = label.toLowerCase();
    if (key.startsWith(prefix) && !options.has(key)) options.set(key, { label, ...more });
  };
  for (const [, text] of (await textsAround(playground, state, pos)).slice(1)) {
    if (text.length > MOST_SEARCHED) continue;
    // Only these lines are scanned, each as if it ended its definition, so that typing stays quick.
    const lines = text.split("\n").flatMap((line) => (line.toLowerCase().includes(prefix) ? [line, ";"] : []));
    for (const { name, line } of definitions(lines.join("\n")))
      offer(name, { detail: stackCommentIn(lines[line] ?? "") });
  }
  for (const entry of entries) if (!entry.wordlist) offer(entry.name, { detail: entry.effect, info: describe(entry) });
  for (const name of playground.forth.completions(typed.text)) offer(name);
  // A whole word needs no list, which would take the arrow keys.
  if (options.has(prefix) && !explicit) return null;
  return { from: typed.from, options: [...options.values()], filter: false };
}

async function explain(playground: Playground, { state }: EditorView, position: number): Promise<Tooltip | null> {
  const word = wordAt(state, position);
  if (!word) return null;
  const found = await sourceAt(playground, state, word.name, position);
  const [entry] = entriesFor(word.name);
  const dom = el("div", { className: "word-help" });
  if (found) {
    const lines = found.text.split("\n");
    const text = lines.length > MOST_LINES_SHOWN ? [...lines.slice(0, MOST_LINES_SHOWN), "…"] : lines;
    const where = found.spot ? `From ${nameOf(found.spot.source)}. F12 goes there.` : "Typed at the console.";
    dom.append(el("pre", {}, text.join("\n")), el("p", { className: "muted" }, where));
  } else if (entry) {
    dom.append(el("pre", {}, `${entry.name} ${entry.effect}`), el("p", {}, describe(entry)));
  } else return null;
  return { pos: word.from, end: word.to, above: true, create: () => ({ dom }) };
}

/** A word that is not the user's own is looked up in Help. */
export function goToDefinition(
  playground: Playground,
  { state }: EditorView,
  position = state.selection.main.head,
): boolean {
  const word = wordAt(state, position);
  void attempt(async () => {
    const found = word && (await sourceAt(playground, state, word.name, position));
    if (found?.spot) await showInEditor(playground, found.spot.source, found.spot);
    else await (found && word ? showSource(playground, word.name) : showHelp(playground, word?.name ?? ""));
  });
  return true;
}

export function helpForWord(playground: Playground, { state }: EditorView): boolean {
  void attempt(() => showHelp(playground, wordAt(state, state.selection.main.head)?.name ?? ""));
  return true;
}

/** Enter takes a completion only once the arrow keys have chosen it. */
function takeCompletion(view: EditorView): boolean {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export function wordHelp(playground: Playground): Extension {
  const override = [(context: CompletionContext) => complete(playground, context)];
  return [
    autocompletion({ override, selectOnOpen: false, icons: false, interactionDelay: 0 }),
    hoverTooltip((view, position) => explain(playground, view, position), { hideOnChange: true }),
    keymap.of([
      { key: "Tab", run: takeCompletion },
      { key: "F12", run: (view) => goToDefinition(playground, view) },
      { key: "F1", run: (view) => helpForWord(playground, view) },
    ]),
    EditorView.domEventHandlers({
      mousedown(event, view) {
        const position = (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
        return position !== null && goToDefinition(playground, view, position);
      },
    }),
  ];
}
