// The two marks that the machine puts in the text: where loading failed, and the word that is next to run.
import {
  type Extension,
  type Range,
  StateEffect,
  type StateEffectType,
  StateField,
  type Text,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

interface Mark {
  from: number;
  to: number;
  /** Shown under the line. */
  message?: string;
}

function decorate(name: string, doc: Text, { from, to, message }: Mark): DecorationSet {
  const line = doc.lineAt(from);
  // The style sheet shows the message, so that it is no part of what can be selected or edited.
  const attributes: Record<string, string> = message ? { "data-message": message } : {};
  const marks: Range<Decoration>[] = [Decoration.line({ class: `${name}-line`, attributes }).range(line.from)];
  if (from < to) marks.push(Decoration.mark({ class: `${name}-word` }).range(from, to));
  return Decoration.set(marks, true);
}

/** The mark lasts until the next edit, or until the effect comes with `null`. */
function defineMark(name: string): [StateEffectType<Mark | null>, Extension] {
  const set = StateEffect.define<Mark | null>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, { effects, docChanged, newDoc }) {
      const effect = effects.findLast((effect) => effect.is(set));
      if (effect?.value) return decorate(name, newDoc, effect.value);
      return effect || docChanged ? Decoration.none : marks;
    },
    provide: (field) => EditorView.decorations.from(field),
  });
  return [set, field];
}

export const [markFailure, failureMark] = defineMark("failed");
export const [markNext, nextMark] = defineMark("next");
