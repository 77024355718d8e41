// A titled box in one of the docks around the terminal. Its code is fetched when it first opens.
import { button, byId, closeButton, el } from "./dom";
import { attempt } from "./notices";
import type { Playground } from "./playground";

export interface PanelView {
  /** Called on opening, and whenever the machine has changed while the panel is open. */
  draw?(): void;
  opened?(): void;
  closed?(): void;
}

export type PanelContent = (body: HTMLElement, playground: Playground) => PanelView | Promise<PanelView>;

export interface PanelOptions {
  id: string;
  title: string;
  dock: "left" | "top" | "bottom" | "views" | "right";
  /** Where the button goes that opens and closes it. */
  opener?: "toolbar" | "menu";
  /** It has no title bar, and so no close button. */
  bare?: boolean;
  load: () => Promise<{ default: PanelContent }>;
}

export class Panel {
  readonly element: HTMLElement;
  readonly opener: HTMLButtonElement;
  readonly #create: () => Promise<PanelView>;
  readonly #giveUpFocus: () => void;
  readonly #announce: () => void;
  #loading?: Promise<PanelView>;
  #view?: PanelView;
  #wanted = false;

  constructor({ id, title, dock, opener, bare, load }: PanelOptions, playground: Playground) {
    const body = el("div", { className: "panel-body" });
    this.element = el("section", { id: `panel-${id}`, className: "panel", ariaLabel: title, hidden: true }, body);
    this.opener = button(title, () => attempt(() => this.toggle()));
    this.opener.id = `open-${id}`;
    this.opener.ariaExpanded = "false";
    this.#create = async () => (await load()).default(body, playground);

    const close = closeButton(`Close ${title}`, () => this.close());
    if (!bare) this.element.prepend(el("header", {}, el("h2", {}, title), close));
    if (opener) byId(opener === "menu" ? "menu" : "openers").append(this.opener);
    byId(`dock-${dock}`).append(this.element);
    playground.on("change", () => this.isOpen && this.#view?.draw?.());
    this.#announce = () => playground.emit("panel", this);
    this.#giveUpFocus = () => playground.terminal.focus();
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  async open(): Promise<void> {
    this.#wanted = true;
    this.#loading ??= this.#create();
    this.#view = await this.#loading.catch((error: unknown) => {
      this.#loading = undefined;
      throw error;
    });
    if (!this.#wanted || this.isOpen) return;
    this.#show(true);
    this.#announce();
    this.#view.opened?.();
    this.#view.draw?.();
  }

  close(): void {
    this.#wanted = false;
    if (!this.isOpen) return;
    if (this.element.contains(document.activeElement)) this.#giveUpFocus();
    this.#show(false);
    this.#view?.closed?.();
  }

  async toggle(): Promise<void> {
    if (this.isOpen) this.close();
    else await this.open();
  }

  #show(open: boolean): void {
    this.element.hidden = !open;
    this.opener.ariaExpanded = String(open);
  }
}
