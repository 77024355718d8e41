// The editor's panel: it shows one file or one screen, runs its program, and follows the machine through it.
import "./editor.css";
import "./text.css";
import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { EditorView } from "@codemirror/view";
import { type Sources, sourcesOf } from "../files/program";
import { editorEvents, isForth, nameOf, type SourceId, type Spot } from "../files/source-id";
import { checkAllFit } from "../files/transfer";
import { tidy } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { run } from "../run/run";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el, setText } from "../ui/dom";
import { attempt, dismiss, type Notice } from "../ui/notices";
import { throttled } from "../ui/throttle";
import type { Failure } from "../wasm/tali";
import { BlockIndex } from "./block-index";
import { clearLineBreakpoints, showBreakpoints } from "./breakpoints";
import { describeFailure, type MarkedFailure, remarkOnFailure } from "./failure";
import { askToRename, commandsFor } from "./file-commands";
import { FileView } from "./file-view";
import { Header } from "./header";
import { markFailure, markNext } from "./marks";
import { byteLength, rangeOf, spotOf } from "./positions";
import { remarkOnFile, remarkOnScreen } from "./remarks";
import { RunLine } from "./run-line";
import { ScreenView } from "./screen-view";
import type { TextView } from "./text-view";

const FIRST_FILE = "main.fs";
/** Finding what a text names takes too long for every key. */
const RUN_LINE_MS = 250;

class Editor implements PanelView {
  readonly #playground: Playground;
  readonly #body: HTMLElement;
  readonly #header: Header;
  readonly #file: FileView;
  readonly #screen: ScreenView;
  readonly #index: BlockIndex;
  readonly #pane = el("div", { className: "side-pane" });
  readonly #remark = el("div", { className: "editor-remark", role: "status" });
  readonly #status = el("p", { className: "editor-status" });
  readonly #cursor = el("span", { className: "muted" });
  readonly #runLine: RunLine;
  readonly #drawRunLineSoon = throttled(RUN_LINE_MS, () => this.#drawRunLine());
  #sources: Sources;
  #shown: SourceId = FIRST_FILE;
  /** Where loading stopped, until that text is edited or run again. */
  #failure?: MarkedFailure;
  /** The spot of the word that is marked as the next to run. */
  #next = "";
  #stopWatchingFiles?: () => void;

  constructor(body: HTMLElement, playground: Playground, sources: Sources) {
    this.#playground = playground;
    this.#body = body;
    this.#sources = sources;
    this.#file = new FileView(playground);
    this.#screen = new ScreenView(playground, sources);
    this.#index = new BlockIndex(playground.workspace, (number) => this.#show(number));
    this.#header = new Header({
      turn: (name) => this.#showAndFocus(name ?? this.#likeliestScreen()),
      rename: (name) => askToRename(playground, this.#sources.files, name),
      newFile: () => this.#newFile(),
      undo: () => (this.#lastPush ? this.#lastPush.undo() : undo(this.#text.view)),
      redo: () => redo(this.#text.view),
      commands: () => [
        ...(playground.lastRun ? [[{ label: "Undo Run", run: playground.lastRun.undo }]] : []),
        ...commandsFor(playground, this.#sources, this.#shown, this.#text.view),
      ],
      run: () => this.#run(),
      close: () => playground.panel("editor")?.close(),
    });
    body.before(this.#header.element);
    this.#runLine = new RunLine(playground.workspace, { run: () => this.#run(), redraw: () => this.#drawRunLine() });
    body.after(el("footer", {}, this.#remark, this.#status, this.#runLine.element, this.#cursor));
    this.#listen();
    this.#useDrive(sources);
  }

  opened(): void {
    this.#show(this.#wanted());
    this.#takeOverFailure();
  }

  /** Follows the stepper. */
  draw(): void {
    const { forth, tools } = this.#playground;
    const excerpt = forth.stepping().paused ? tools.excerpt() : undefined;
    const found = excerpt && spotOf(excerpt);
    const spot = found && this.#sources.text(found.source) !== undefined ? found : undefined;
    const next = JSON.stringify(spot) ?? "";
    if (next === this.#next) return;
    this.#next = next;
    if (spot && spot.source !== this.#shown) this.#show(spot.source);
    const { view } = this.#text;
    const range = spot && rangeOf(view.state.doc, spot);
    const scroll = range ? [EditorView.scrollIntoView(range.from, { yMargin: 36 })] : [];
    view.dispatch({ effects: [markNext.of(range ?? null), ...scroll] });
    showBreakpoints(view, tools);
  }

  get #text(): TextView {
    return typeof this.#shown === "number" ? this.#screen.text : this.#file.text;
  }

  get #lastPush(): ScreenView["lastPush"] {
    return typeof this.#shown === "number" ? this.#screen.lastPush : undefined;
  }

  get #isOpen(): boolean {
    return this.#playground.panel("editor")?.isOpen ?? false;
  }

  #listen(): void {
    const playground = this.#playground;
    const { workspace } = playground;
    for (const text of [this.#file.text, this.#screen.text]) {
      text.on("edit", () => {
        dismiss("problem");
        if (this.#failure?.spot.source === this.#shown) this.#failure = undefined;
      });
      text.on("update", () => this.#drawAround());
    }
    this.#screen.on("follow", (number) => this.#show(number));
    workspace.on("drive", () => {
      this.#file.save();
      clearLineBreakpoints(playground.tools);
      this.#failure = undefined;
      void attempt(async () => this.#useDrive(await sourcesOf(playground)));
    });
    workspace.on("blocks", (numbers) => {
      if (!this.#isOpen || typeof this.#shown !== "number") return;
      this.#index.drawSoon();
      if (!numbers.includes(this.#shown)) return;
      this.#screen.refresh();
      this.#drawAround();
    });
    editorEvents.on("turn", ({ source, spot, takesFocus }) =>
      takesFocus ? this.#showAndFocus(source, spot) : this.#show(source, spot),
    );
    playground.on("run", () => this.#setFailure(undefined));
    workspace.on("fact", (fact) => fact !== "shown" && this.#drawRunLine());
    playground.on("failure", (failure) => this.#failed(failure));
    playground.on("boardFailure", (it) => (it ? this.#failed(it.failure, it.message) : this.#setFailure(undefined)));
    this.#body.addEventListener("pointerenter", () => showBreakpoints(this.#text.view, playground.tools));
    // Captured, so that neither the terminal nor CodeMirror takes it for Enter.
    addEventListener("keydown", (event) => this.#keyDown(event), true);
  }

  #keyDown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, shiftKey, target } = event;
    if (!this.#isOpen || !(ctrlKey || metaKey) || !(target instanceof Element)) return;
    const isInEditor = target.closest("#panel-editor") !== null;
    const isElsewhere = !isInEditor && target.closest("dialog, input, textarea:not(#terminal *), [contenteditable]");
    if (key === "Enter" && !isElsewhere) this.#run();
    else if (key === "z" && !shiftKey && isInEditor && this.#lastPush) this.#lastPush.undo();
    // Everything is saved already, and the browser would offer to save the page.
    else if (key === "s" && isInEditor) this.#file.save();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #useDrive(sources: Sources): void {
    this.#sources = sources;
    this.#stopWatchingFiles?.();
    this.#stopWatchingFiles = sources.files.on("change", (names) => {
      const shown = this.#shown;
      if (typeof shown === "string" && names.includes(shown)) {
        if (sources.files.find(shown) === shown) this.#file.refresh();
        else this.#show(names.find((name) => sources.files.find(name) === name) ?? this.#likeliest());
      }
      this.#drawAround();
    });
    this.#show(this.#wanted());
  }

  /** A first visit gets an empty file, and someone who has only screens gets those. */
  #likeliest(): SourceId {
    const { files, drive } = this.#sources;
    return files.names()[0] ?? (drive.used().length > 0 ? this.#likeliestScreen() : FIRST_FILE);
  }

  #likeliestScreen(): number {
    const { drive } = this.#sources;
    if (this.#screen.drive === drive && this.#screen.number >= 0) return this.#screen.number;
    return drive.used().find((number) => number > 0) ?? 1;
  }

  #wanted(): SourceId {
    const { shown } = this.#playground.workspace.project;
    return (typeof shown === "string" ? this.#sources.files.find(shown) : shown) ?? this.#likeliest();
  }

  #newFile(): void {
    const { files } = this.#sources;
    const name = files.freeName(files.names().length === 0 ? FIRST_FILE : "untitled.fs");
    files.write(name, "");
    this.#showAndFocus(name);
  }

  #show(source: SourceId, spot?: Spot): void {
    const sources = this.#sources;
    this.#file.save();
    this.#shown = source;
    if (sources.drive === this.#playground.workspace.drive) this.#playground.workspace.project.shown = source;
    if (typeof source === "string") this.#file.show(sources.files, source);
    else {
      this.#screen.show(sources, source);
      this.#index.draw(source);
    }
    this.#text.view.dispatch({ effects: markNext.of(null) });
    showBreakpoints(this.#text.view, this.#playground.tools);
    this.#setFailure(this.#failure);
    this.#drawRunLine();
    if (spot) this.#text.goTo(spot);
  }

  #showAndFocus(source: SourceId, spot?: Spot): void {
    this.#show(source, spot);
    const { view } = this.#text;
    // On a phone that would raise the keyboard over the text.
    if (!matchMedia("(pointer: coarse)").matches || view.state.doc.length === 0) view.focus();
  }

  #run(): void {
    const playground = this.#playground;
    if (this.#header.run.disabled) return;
    this.#file.save();
    const [sources, shown] = [this.#sources, this.#shown];
    void attempt(async () => {
      if (typeof shown === "number") {
        await sources.drive.whole;
        checkAllFit(sources.drive, [shown]);
      }
      const line = this.#drawRunLine();
      if (!line) throw new Error(`There is nothing to run in ${nameOf(shown)}.`);
      await run(playground, tidy(line).trimEnd());
    });
  }

  /** Returns the line. */
  #drawRunLine(): string {
    const shown = this.#shown;
    const line = this.#runLine.draw(this.#sources, shown);
    const isSource = isForth(shown) && shown !== 0 && !(typeof shown === "number" && this.#screen.hex.isInUse);
    this.#header.run.disabled = !line && !isSource;
    this.#runLine.element.hidden = this.#header.run.disabled;
    return line;
  }

  /** An error that a link's program met before the editor had arrived. */
  #takeOverFailure(): void {
    const { project } = this.#playground.workspace;
    if (project.unmarkedFailure) void this.#failed(project.unmarkedFailure);
    project.unmarkedFailure = undefined;
  }

  async #failed(failure: Failure, message?: string): Promise<void> {
    const sources = this.#sources;
    const marked = this.#isOpen && (await describeFailure(this.#playground, sources, failure, message));
    if (!marked || sources !== this.#sources) return;
    this.#failure = marked;
    if (this.#body.parentElement?.contains(document.activeElement)) this.#showAndFocus(marked.spot.source, marked.spot);
    else this.#show(marked.spot.source, marked.spot);
    await this.#playground.panel("editor")?.open();
  }

  #setFailure(failure: MarkedFailure | undefined): void {
    this.#failure = failure;
    const { view } = this.#text;
    const isHere = failure?.spot.source === this.#shown;
    const mark = isHere ? { ...rangeOf(view.state.doc, failure.spot), message: failure.message } : null;
    view.dispatch({ effects: markFailure.of(mark) });
    this.#drawAround();
  }

  #remarkNow(): Notice {
    const isScreen = typeof this.#shown === "number";
    if (this.#failure?.spot.source === this.#shown)
      return remarkOnFailure(this.#playground, this.#text.view, this.#failure);
    const sources = this.#sources;
    return isScreen ? remarkOnScreen(this.#playground, sources, this.#screen) : remarkOnFile(sources, this.#file);
  }

  /** All but the text itself. */
  #drawAround(): void {
    const [shown, { view, pane, status }] = [this.#shown, this.#text];
    const { state } = view;
    const isScreen = typeof shown === "number";
    const { hex } = isScreen ? this.#screen : this.#file;
    const isHex = hex.isInUse;
    const parts = [...(isScreen ? [this.#index.element] : []), isHex ? hex.element : view.dom];
    if (pane) parts.push(this.#pane);
    if (pane && pane.parentNode !== this.#pane) this.#pane.replaceChildren(pane);
    // Moving an element that stays would take the focus from it.
    for (const child of [...this.#body.children]) if (!parts.includes(child as HTMLElement)) child.remove();
    for (const [index, part] of parts.entries())
      if (part.parentNode !== this.#body) this.#body.insertBefore(part, this.#body.children[index] ?? null);
    this.#body.classList.toggle("screen", isScreen);

    const names = this.#sources.files.names();
    if (!isScreen && !names.includes(shown)) names.push(shown);
    this.#header.draw(names.length > 0 ? names : [FIRST_FILE], shown);
    this.#header.undo.disabled = isHex || (undoDepth(state) === 0 && !this.#lastPush);
    this.#header.redo.disabled = isHex || redoDepth(state) === 0;
    this.#drawRunLineSoon();

    const { text, kind = "info", actions = [] } = this.#remarkNow();
    if (this.#remark.firstChild?.textContent !== text || actions.length > 0) {
      const buttons = actions.map(({ label, run }) => button(label, () => attempt(run)));
      this.#remark.replaceChildren(el("span", { className: kind }, text), ...buttons);
    }
    const line = state.doc.lineAt(state.selection.main.head);
    const column = byteLength(state.sliceDoc(line.from, state.selection.main.head));
    const cursor = isScreen ? `line ${line.number - 1}, column ${column}` : `line ${line.number}, column ${column + 1}`;
    setText(this.#status, isHex ? "" : status);
    setText(this.#cursor, isHex ? "" : cursor);
  }
}

export default async function createEditor(body: HTMLElement, playground: Playground): Promise<PanelView> {
  const [sources] = await Promise.all([sourcesOf(playground), loadFormats()]);
  return new Editor(body, playground, sources);
}
