// The stack checker in the editor: a quiet mark under each finding, and the depth of the stack at the cursor.
import "./stack-check.css";
import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, hoverTooltip, ViewPlugin } from "@codemirror/view";
import { loadAdvice } from "../advice/load";
import { prose } from "../advice/prose";
import { sourcesOf } from "../files/program";
import type { Playground } from "../shell/playground";
import { findIncluded } from "../storage/include";
import { el } from "../ui/dom";
import type { Checked } from "../wasm/tali";
import { sourceOf } from "./pieces";

/** A definition is unbalanced for most of the time that it is being typed, so the marks wait for a pause. */
const PAUSE_MS = 400;
/** Far more than fits the dictionary. A longer text is not checked, so that typing in it stays quick. */
const MOST_CHECKED = 200_000;

const setChecked = StateEffect.define<Checked>();

/** The depths are dropped by an edit, and the marks move with it. */
const checked = StateField.define<{ marks: DecorationSet; depths: Checked["depths"] }>({
  create: () => ({ marks: Decoration.none, depths: [] }),
  update(value, { effects, changes, docChanged }) {
    const fresh = effects.find((effect) => effect.is(setChecked))?.value;
    if (!fresh) return docChanged ? { marks: value.marks.map(changes), depths: [] } : value;
    const marks = fresh.findings.map(({ from, to, text }) =>
      Decoration.mark({ class: "finding", text }).range(from, to),
    );
    return { marks: Decoration.set(marks, true), depths: fresh.depths };
  },
  provide: (field) => EditorView.decorations.from(field, ({ marks }) => marks),
});

function findingIn(state: EditorState, from: number, to: number): { from: number; text: string } | undefined {
  const cursor = state.field(checked).marks.iter(from);
  return cursor.value && cursor.from <= to ? { from: cursor.from, text: cursor.value.spec.text } : undefined;
}

/** A finding on the cursor's line comes first, since without a mouse nothing else shows it. */
function statusOf(state: EditorState): string {
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head);
  const depth = state.field(checked).depths.findLast(([from]) => from <= head)?.[1];
  const parts = [
    typeof depth === "number" && `Stack depth ${depth}.`,
    findingIn(state, line.from, line.to)?.text.replaceAll("`", ""),
  ];
  return parts.filter(Boolean).join(" ");
}

interface Context {
  playground: Playground;
  setStatus(text: string): void;
}

export async function stackCheck(): Promise<(context: Context) => Extension> {
  // Without a connection the editor simply has no marks.
  const advice = await loadAdvice().catch(() => undefined);
  if (!advice) return () => [];
  return ({ playground, setStatus }) => {
    const check = async (view: EditorView): Promise<void> => {
      const { doc } = view.state;
      const [sources, source] = [await sourcesOf(playground), view.state.facet(sourceOf)];
      if (view.state.doc !== doc || !view.state.field(checked, false)) return;
      const screens = typeof source === "number" ? sources.screensAround(source) : [];
      const earlier = screens.filter((other) => other < Number(source)).map((other) => sources.text(other));
      const read = (name: string): string | undefined => {
        const file = findIncluded(sources.files, name);
        return file === undefined || file === source ? undefined : sources.text(file)?.slice(0, MOST_CHECKED);
      };
      const text = doc.length > MOST_CHECKED ? "" : doc.toString();
      view.dispatch({ effects: setChecked.of(advice.check(text, earlier.join("\n").slice(-MOST_CHECKED), read)) });
    };
    const checker = ViewPlugin.define((view) => {
      let timer = setTimeout(check, 0, view);
      return {
        update({ docChanged, state, startState, selectionSet }) {
          if (docChanged) {
            clearTimeout(timer);
            timer = setTimeout(check, PAUSE_MS, view);
          } else if (selectionSet || state.field(checked) !== startState.field(checked, false)) {
            setStatus(statusOf(state));
          }
        },
        destroy: () => clearTimeout(timer),
      };
    });
    const explainer = hoverTooltip(({ state }, position) => {
      const finding = findingIn(state, position, position);
      if (!finding) return null;
      return {
        pos: finding.from,
        create: () => ({ dom: el("p", { className: "finding-text" }, ...prose(finding.text)) }),
      };
    });
    return [checked, checker, explainer];
  };
}
