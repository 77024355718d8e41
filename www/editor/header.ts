// The editor's top row: a tab for each file and one for the screens, the menu, and Run.
import type { SourceId } from "../files/source-id";
import { button, el } from "../ui/dom";
import { connectMenu } from "../ui/menu";
import { attempt } from "../ui/notices";
import type { Command } from "./file-commands";

export interface HeaderActions {
  /** Without a name, to the screens. */
  turn(name?: string): void;
  rename(name: string): void;
  newFile(): void;
  undo(): void;
  redo(): void;
  commands(): Command[][];
  run(): void;
  close(): void;
}

export function tool(label: string, name: string, run: () => unknown, className = ""): HTMLButtonElement {
  return Object.assign(
    button(label, () => attempt(run), className),
    { title: name, ariaLabel: name },
  );
}

export class Header {
  readonly element: HTMLElement;
  readonly undo: HTMLButtonElement;
  readonly redo: HTMLButtonElement;
  readonly run: HTMLButtonElement;
  readonly #tabs = el("nav", { className: "file-tabs", ariaLabel: "Files" });
  readonly #screens: HTMLButtonElement;
  readonly #actions: HeaderActions;
  #drawn = "";

  constructor(actions: HeaderActions) {
    this.#actions = actions;
    this.undo = tool("↶", "Undo edit", actions.undo, "icon undo");
    this.redo = tool("↷", "Redo edit", actions.redo, "icon redo");
    this.run = Object.assign(button("Run", actions.run, "primary"), {
      title: "Ctrl-Enter",
      ariaKeyShortcuts: "Control+Enter",
    });
    this.#screens = button("Screens", () => actions.turn(), "tab");
    const newFile = tool("+", "New file", actions.newFile, "icon new-file");
    const close = tool("×", "Close Editor", actions.close, "close");
    this.element = el(
      "header",
      {},
      this.#tabs,
      newFile,
      this.#screens,
      this.undo,
      this.redo,
      ...this.#menu(),
      this.run,
      close,
    );
    new ResizeObserver(() => this.#revealCurrent()).observe(this.#tabs);
  }

  draw(names: string[], shown: SourceId): void {
    this.#screens.ariaCurrent = String(typeof shown === "number");
    const wanted = JSON.stringify([names, typeof shown === "string" && shown]);
    if (wanted === this.#drawn) return;
    if (JSON.stringify(names) !== JSON.stringify([...this.#tabs.children].map((tab) => tab.textContent))) {
      const tab = (name: string): HTMLElement =>
        Object.assign(
          button(name, () => this.#actions.turn(name), "tab"),
          { ondblclick: () => this.#actions.rename(name) },
        );
      this.#tabs.replaceChildren(...names.map(tab));
    }
    this.#drawn = wanted;
    for (const tab of this.#tabs.children) tab.ariaCurrent = String(tab.textContent === shown);
    this.#revealCurrent();
  }

  #revealCurrent(): void {
    const current = this.#tabs.querySelector<HTMLElement>("[aria-current=true]");
    if (current) this.#tabs.scrollLeft = current.offsetLeft - (this.#tabs.clientWidth - current.offsetWidth) / 2;
  }

  /** The menu hangs from the page, since the panel would cut it off. */
  #menu(): HTMLElement[] {
    const opener = tool("⋯", "More for this text", () => {}, "icon");
    const menu = el("div", { id: "editor-menu", className: "menu" });
    const item = ({ label, key, run }: Command): HTMLElement => {
      const choice = button(label, () => attempt(run));
      if (key) choice.append(el("kbd", { ariaHidden: "true" }, key));
      return choice;
    };
    opener.addEventListener("click", () => {
      const { right, bottom } = opener.getBoundingClientRect();
      menu.style.setProperty("--right", `${right}px`);
      menu.style.setProperty("--top", `${bottom}px`);
      menu.replaceChildren(...this.#actions.commands().map((group) => el("div", {}, ...group.map(item))));
    });
    connectMenu(opener, menu);
    document.querySelector("main")?.append(menu);
    return [opener];
  }
}
