// The screen editor's panel: its controls, the index of blocks, the screen, and a line of remarks.
import "./editor.css";
import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import { EditorView, keymap } from "@codemirror/view";
import { checkAllFit, loadScreens } from "../files/transfer";
import { loadFormats } from "../formats/load";
import { COLUMNS, LAST_BLOCK } from "../formats/screen";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el, setText } from "../ui/dom";
import { attempt, type Notice } from "../ui/notices";
import type { Failure } from "../wasm/tali";
import { BlockIndex } from "./block-index";
import { markFailure } from "./highlighting";
import { byteLength, positionOf } from "./positions";
import { remarkOn } from "./remarks";
import { ScreenView } from "./screen-view";

const INTERRUPT = -28;

function tool(label: string, name: string, run: () => unknown, className = ""): HTMLButtonElement {
  return Object.assign(
    button(label, () => attempt(run), className),
    { title: name, ariaLabel: name },
  );
}

class Editor implements PanelView {
  readonly #playground: Playground;
  readonly #view: ScreenView;
  readonly #index: BlockIndex;
  readonly #number = el("input", {
    type: "number",
    min: "0",
    max: String(LAST_BLOCK),
    required: true,
    ariaLabel: "Screen",
  });
  readonly #undo = tool("Undo", "Undo edit", () => undo(this.#view.text), "undo");
  readonly #redo = tool("Redo", "Redo edit", () => redo(this.#view.text));
  readonly #load = button("Load", () => this.#loadBlocks([this.#view.number]), "primary");
  readonly #loadAll = button("Load all", () => this.#loadBlocks(this.#view.drive.used()));
  readonly #remark = el("div", { className: "remark", role: "status" });
  readonly #cursor = el("span", { className: "muted" });
  #failure?: Notice;
  #isOpen = false;

  constructor(body: HTMLElement, playground: Playground) {
    const { workspace } = playground;
    this.#playground = playground;
    this.#index = new BlockIndex(workspace);
    this.#view = new ScreenView(workspace.drive, [
      keymap.of([
        { key: "Ctrl-Enter", run: () => this.#pressLoad() },
        { key: "Mod-Enter", run: () => this.#pressLoad() },
      ]),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) this.#failure = undefined;
        if (docChanged || selectionSet) this.#drawRemark();
      }),
    ]);
    const screen = el("div", { className: "screen" }, this.#view.text.dom, this.#view.hex);
    body.append(this.#index.list, screen);
    body.before(this.#header());
    body.after(el("footer", {}, this.#remark, this.#cursor));

    workspace.on("drive", () => this.#turn());
    workspace.on("show", () => this.#turn());
    workspace.on("blocks", (numbers) => this.#blocksChanged(numbers));
    playground.on("failure", (failure) => this.#markFailure(failure));
    playground.onKey(({ key, type, ctrlKey, metaKey }) => {
      if (!this.#isOpen || key !== "Enter" || !(ctrlKey || metaKey)) return false;
      return type !== "keydown" || this.#pressLoad();
    });
  }

  opened(): void {
    this.#isOpen = true;
    this.#turn();
  }

  closed(): void {
    this.#isOpen = false;
  }

  #header(): HTMLElement {
    const { workspace } = this.#playground;
    const turnBy = (step: number) => (): void =>
      workspace.showBlock(Math.min(LAST_BLOCK, Math.max(0, workspace.currentBlock + step)));
    this.#number.oninput = (): unknown =>
      this.#number.validity.valid && workspace.showBlock(this.#number.valueAsNumber);
    this.#number.onblur = (): void => this.#turn();
    this.#load.title = "Ctrl-Enter";
    return el(
      "header",
      {},
      el("h2", {}, el("label", {}, el("span", {}, "Screen "), this.#number)),
      this.#index.menu,
      tool("‹", "Previous screen", turnBy(-1), "turn"),
      tool("›", "Next screen", turnBy(1), "turn"),
      this.#undo,
      this.#redo,
      this.#loadAll,
      this.#load,
      tool("×", "Close Editor", () => this.#playground.panel("editor")?.close(), "close"),
    );
  }

  #pressLoad(): boolean {
    this.#load.click();
    return true;
  }

  #loadBlocks(numbers: number[]): Promise<void> {
    const { drive } = this.#view;
    this.#failure = undefined;
    this.#view.text.dispatch({ effects: markFailure.of(null) });
    this.#drawRemark();
    return attempt(() => {
      checkAllFit(drive, numbers);
      return loadScreens(this.#playground, drive.screens(numbers));
    });
  }

  /** Turns to the workspace's current block. */
  #turn(): void {
    if (!this.#isOpen) return;
    const { drive, currentBlock } = this.#playground.workspace;
    if (drive !== this.#view.drive || currentBlock !== this.#view.number) this.#failure = undefined;
    this.#view.show(drive, currentBlock);
    if (this.#number.valueAsNumber !== currentBlock) this.#number.value = String(currentBlock);
    this.#index.draw();
    this.#drawRemark();
  }

  #blocksChanged(numbers: number[]): void {
    if (!this.#isOpen) return;
    this.#index.drawSoon();
    if (!numbers.includes(this.#view.number)) return;
    this.#view.refresh();
    this.#drawRemark();
  }

  #markFailure({ code, block, offset, length, undefinedName }: Failure): void {
    if (!this.#isOpen || block === undefined || code === INTERRUPT) return;
    this.#playground.workspace.showBlock(block);
    const { text, isBinary, drive } = this.#view;
    if (isBinary || drive.drafts.has(block)) return;
    const row = Math.floor(offset / COLUMNS);
    const at = (byte: number): number => positionOf(text.state.doc, Math.floor(byte / COLUMNS), byte % COLUMNS);
    const [from, to] = [at(offset), at(offset + length)];
    const word = text.state.sliceDoc(from, to).trim();
    const what = undefinedName
      ? `${undefinedName} is not defined`
      : `loading stopped${word && ` at ${word}`}; the console says why`;
    this.#failure = { kind: "error", text: `Line ${row}: ${what}.` };
    text.dispatch({ effects: markFailure.of({ from, to }), selection: { anchor: from }, scrollIntoView: true });
  }

  #drawRemark(): void {
    const view = this.#view;
    const { state } = view.text;
    const { text, kind = "info", actions = [] } = this.#failure ?? remarkOn(this.#playground, view);
    if (this.#remark.firstChild?.textContent !== text) {
      const buttons = actions.map(({ label, run }) => button(label, () => attempt(run)));
      this.#remark.replaceChildren(el("span", { className: kind }, text), ...buttons);
    }
    const line = state.doc.lineAt(state.selection.main.head);
    const column = byteLength(state.sliceDoc(line.from, state.selection.main.head));
    setText(this.#cursor, view.isBinary ? "" : `line ${line.number - 1}, column ${column}`);
    this.#undo.disabled = view.isBinary || undoDepth(state) === 0;
    this.#redo.disabled = view.isBinary || redoDepth(state) === 0;
    this.#load.disabled = view.isBinary || view.number === 0;
    this.#loadAll.hidden = view.drive.originals.size < 2;
  }
}

export default async function createEditor(body: HTMLElement, playground: Playground): Promise<PanelView> {
  await loadFormats();
  return new Editor(body, playground);
}
