// CodeMirror with all that files and screens share. Each source keeps its own undo history and cursor.
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent, isolateHistory } from "@codemirror/commands";
import { search, searchKeymap } from "@codemirror/search";
import { Annotation, EditorState, type Extension, StateEffect, type TransactionSpec } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, tooltips } from "@codemirror/view";
import { isForth, type SourceId, type Spot } from "../files/source-id";
import type { Playground } from "../shell/playground";
import { Events } from "../ui/events";
import { attempt } from "../ui/notices";
import { breakpoints } from "./breakpoints";
import { type ExtraContext, extras } from "./extras";
import { highlighting } from "./highlighting";
import { failureMark, nextMark } from "./marks";
import { sourceOf } from "./pieces";
import { rangeOf } from "./positions";
import { wordHelp } from "./word-help";

/** Marks a change that comes from the drive, and so need not be written to it. */
const fromDrive = Annotation.define<boolean>();

interface Page {
  state: EditorState;
  /** Brings back the place that it was scrolled to. */
  scroll?: StateEffect<unknown>;
  pane?: HTMLElement;
  status?: string;
}

/** The least change that makes `old` into `text`, so that the cursor and the marks stay where they can. */
function difference(old: string, text: string): TransactionSpec["changes"] {
  const shortest = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < shortest && old[start] === text[start]) start++;
  while (end < shortest - start && old[old.length - 1 - end] === text[text.length - 1 - end]) end++;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}

/** `edit`: the user has changed the text. `update`: the text, the cursor, the pane or the status is another. */
export class TextView extends Events<{ edit: undefined; update: undefined }> {
  readonly view = new EditorView();
  readonly #playground: Playground;
  readonly #pages = new Map<SourceId, Page>();
  #page?: Page;

  constructor(playground: Playground) {
    super();
    this.#playground = playground;
  }

  get content(): string {
    return this.view.state.doc.toString();
  }

  get pane(): HTMLElement | undefined {
    return this.#page?.pane;
  }

  get status(): string {
    return this.#page?.status ?? "";
  }

  /** `text` and `extensions` count only if the source has not been shown before. */
  turnTo(source: SourceId, text: string, extensions: Extension): void {
    const known = this.#pages.get(source);
    if (known && known === this.#page) return;
    if (this.#page) Object.assign(this.#page, { state: this.view.state, scroll: this.view.scrollSnapshot() });
    this.#page = known ?? this.#newPage(source, text, extensions);
    this.view.setState(this.#page.state);
    this.view.dispatch({ effects: this.#page.scroll ?? EditorView.scrollIntoView(0) });
  }

  /** Forgets the undo history of one source, or of all. */
  forget(source?: SourceId): void {
    if (source === undefined) this.#pages.clear();
    else this.#pages.delete(source);
  }

  goTo(spot: Spot): void {
    const { from } = rangeOf(this.view.state.doc, spot);
    this.view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  }

  /** As one step of undo. */
  replace(text: string, isFromDrive = false): void {
    const annotations = [isolateHistory.of("full"), fromDrive.of(isFromDrive)];
    this.view.dispatch({ changes: difference(this.content, text), annotations });
  }

  #newPage(source: SourceId, doc: string, own: Extension): Page {
    const playground = this.#playground;
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet, transactions }) => {
      if (docChanged && !transactions.some((it) => it.annotation(fromDrive))) this.emit("edit", undefined);
      if (docChanged || selectionSet) this.emit("update", undefined);
    });
    const forth = [
      highlighting,
      wordHelp(playground),
      breakpoints(playground.tools),
      EditorState.languageData.of(() => [{ commentTokens: { line: "\\" } }]),
    ];
    const extensions = [
      own,
      sourceOf.of(source),
      listener,
      isForth(source) ? forth : [lineNumbers(), EditorView.lineWrapping],
      failureMark,
      nextMark,
      history(),
      highlightSpecialChars(),
      search({ top: true, literal: true }),
      tooltips({ position: "fixed", parent: document.body }),
      keymap.of([{ key: "Enter", run: insertNewlineKeepIndent }, ...searchKeymap, ...historyKeymap, ...defaultKeymap]),
      EditorView.contentAttributes.of({ tabindex: "0" }),
    ];
    const page: Page = { state: EditorState.create({ doc, extensions }) };
    this.#pages.set(source, page);
    this.#addExtras(page, typeof source === "string" ? source : undefined);
    return page;
  }

  #addExtras(page: Page, name: string | undefined): void {
    const set = (change: Partial<Page>): void => {
      Object.assign(page, change);
      // An extension may call this while CodeMirror is in the middle of an update.
      queueMicrotask(() => this.emit("update", undefined));
    };
    const context: ExtraContext = {
      playground: this.#playground,
      name,
      setPane: (pane) => set({ pane }),
      setStatus: (status) => set({ status }),
    };
    for (const extra of extras.filter(({ suits }) => suits(name))) {
      void attempt(async () => {
        const change = { effects: StateEffect.appendConfig.of((await extra.load())(context)) };
        if (page === this.#page) this.view.dispatch(change);
        else page.state = page.state.update(change).state;
      });
    }
  }
}
