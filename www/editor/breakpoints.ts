// Breakpoints in the margin. The stepper holds them by name, such as "game.fs line 12".
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { EditorView, GutterMarker, gutterLineClass, keymap, lineNumbers } from "@codemirror/view";
import type { Tools } from "../wasm/tali";
import { sourceOf } from "./pieces";

const NAME = /^(.*) line (\d+)$/;

const dot = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

const setLines = StateEffect.define<number[]>();

/** The dots move with their lines as the text is edited. */
const dots = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(set, { effects, changes, newDoc, docChanged }) {
    const lines = effects.findLast((effect) => effect.is(setLines))?.value;
    if (!lines && !docChanged) return set;
    const starts = lines?.map((number) => newDoc.line(number).from) ?? [];
    for (const at = set.iter(); !lines && at.value; at.next())
      starts.push(newDoc.lineAt(changes.mapPos(at.from, 1)).from);
    return RangeSet.of(
      [...new Set(starts)].map((start) => dot.range(start)),
      true,
    );
  },
  provide: (field) => gutterLineClass.from(field),
});

/** How the stepper names this source, and the number of its first line. */
function naming(state: EditorState): [place: string, first: number] {
  const source = state.facet(sourceOf);
  return typeof source === "number" ? [`block ${source}`, 0] : [source.replace(/[A-Z]+/g, (it) => it.toLowerCase()), 1];
}

function linesWithDots(state: EditorState): number[] {
  const lines: number[] = [];
  for (const at = state.field(dots).iter(); at.value; at.next()) lines.push(state.doc.lineAt(at.from).number);
  return lines;
}

function linesOfStepper(state: EditorState, tools: Tools): number[] {
  const [place, first] = naming(state);
  const named = tools.breakpoints().map((name) => NAME.exec(name));
  return named.flatMap((match) => (match?.[1] === place ? Number(match[2]) + 1 - first : [])).sort((a, b) => a - b);
}

function tellStepper(state: EditorState, tools: Tools): void {
  const [place, first] = naming(state);
  const [old, lines] = [linesOfStepper(state, tools), linesWithDots(state)];
  if (old.join() === lines.join()) return;
  for (const line of new Set([...old, ...lines]))
    tools.set_breakpoint(`${place} line ${line - 1 + first}`, lines.includes(line));
}

/** The stepper's own list can remove them too, and a link can bring some. */
export function showBreakpoints(view: EditorView, tools: Tools): void {
  const { state } = view;
  if (!state.field(dots, false)) return;
  const lines = linesOfStepper(state, tools).filter((line) => line >= 1 && line <= state.doc.lines);
  if (lines.join() !== linesWithDots(state).join()) view.dispatch({ effects: setLines.of(lines) });
}

/** Of one file, or of all. */
export function clearLineBreakpoints(tools: Tools, file?: string): void {
  for (const name of tools.breakpoints()) {
    const place = NAME.exec(name)?.[1];
    if (place !== undefined && place === (file?.toLowerCase() ?? place)) tools.set_breakpoint(name, false);
  }
}

export function toggleBreakpoint(view: EditorView, position = view.state.selection.main.head): boolean {
  const [lines, { number }] = [linesWithDots(view.state), view.state.doc.lineAt(position)];
  view.dispatch({
    effects: setLines.of(lines.includes(number) ? lines.filter((it) => it !== number) : [...lines, number]),
  });
  return true;
}

export function breakpoints(tools: Tools): Extension {
  return [
    dots,
    lineNumbers({ domEventHandlers: { click: (view, { from }) => toggleBreakpoint(view, from) } }),
    keymap.of([{ key: "F9", run: (view) => toggleBreakpoint(view) }]),
    EditorView.updateListener.of(({ state, startState }) => {
      if (state.field(dots) !== startState.field(dots, false)) tellStepper(state, tools);
    }),
  ];
}
