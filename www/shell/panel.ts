// A titled box in one of the docks around the terminal. Its code is fetched when it first opens.
import { button, byId, closeButton, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Spot } from "../wasm/tali";

/** Where a panel shows a spot of the machine, such as a place on the return stack or an address in memory. */
export interface Anchor {
  element: Element;
  /** The parts that show the spot's value. The stepper hides them while a new value is on its way there. */
  valueParts?: Element[];
}

export type Settings = Record<string, string | undefined>;

export interface PanelView {
  /** Called on opening, and whenever the machine has changed while the panel is in sight. */
  draw?(): void;
  opened?(): void;
  closed?(): void;
  /** The choices that the user has made here, such as a page or a format, for a link to carry. */
  settings?(): Settings;
  /** Takes what `settings` gave, in this or another release. It is a stranger's text. */
  applySettings?(settings: Settings): void;
  /** What shows `spot` here, followed by what can stand for it if that is out of sight. */
  anchorsFor?(spot: Spot): (Anchor | undefined)[];
}

export interface PanelPlace {
  id: string;
  title: string;
  dock: "left" | "top" | "bottom" | "views" | "right";
  /** Where the button goes that opens and closes it. */
  opener?: "toolbar" | "menu";
  /** The panel has no title bar, and so no close button. */
  bare?: boolean;
}

/** What a panel needs of the page around it. */
interface Surroundings {
  fill(body: HTMLElement): Promise<PanelView>;
  mayOpen(): boolean;
  opened(): void;
  takeFocus(): void;
}

export class Panel {
  readonly element: HTMLElement;
  readonly opener: HTMLButtonElement;
  /** The panel was last opened as a hidden tab, to leave room for the others on a phone. */
  isBehind = false;
  readonly #create: () => Promise<PanelView>;
  readonly #page: Surroundings;
  #loading?: Promise<PanelView>;
  #view?: PanelView;
  #wanted = false;

  constructor({ id, title, dock, opener, bare }: PanelPlace, page: Surroundings) {
    this.#page = page;
    const body = el("div", { className: "panel-body" });
    this.element = el("section", { id: `panel-${id}`, className: "panel", ariaLabel: title, hidden: true }, body);
    this.opener = button(title, () => attempt(() => this.toggle()));
    this.opener.id = `open-${id}`;
    this.opener.ariaExpanded = "false";
    this.#create = () => page.fill(body);

    const close = closeButton(`Close ${title}`, () => this.close());
    if (!bare) this.element.prepend(el("header", {}, el("h2", {}, title), close));
    if (opener) byId(opener === "menu" ? "menu-showing" : "openers").append(this.opener);
    byId(`dock-${dock}`).append(this.element);
  }

  get isOpen(): boolean {
    return !this.element.hidden;
  }

  /** Whether the panel is open, and not hidden behind a tab. */
  get isShown(): boolean {
    return this.isOpen && !this.element.classList.contains("tucked");
  }

  /** Opens the panel, or brings it out from behind its tab. */
  async open({ behind = false } = {}): Promise<void> {
    if (!this.#page.mayOpen()) return;
    this.#wanted = true;
    this.#loading ??= this.#create();
    this.#view = await this.#loading.catch((error: unknown) => {
      this.#loading = undefined;
      throw error;
    });
    if (!this.#wanted || this.isShown) return;
    const wasOpen = this.isOpen;
    this.isBehind = behind;
    this.#show(true);
    this.#page.opened();
    if (wasOpen) return;
    this.#view.opened?.();
    this.draw();
  }

  draw(): void {
    if (this.isShown) this.#view?.draw?.();
  }

  get settings(): Settings {
    return this.#view?.settings?.() ?? {};
  }

  set settings(settings: Settings) {
    this.#view?.applySettings?.(settings);
  }

  anchorsFor(spot: Spot): (Anchor | undefined)[] {
    return this.#view?.anchorsFor?.(spot) ?? [];
  }

  close(): void {
    this.#wanted = false;
    if (!this.isOpen) return;
    if (this.element.contains(document.activeElement)) this.#page.takeFocus();
    this.#show(false);
    this.#view?.closed?.();
  }

  async toggle(): Promise<void> {
    if (this.isShown) this.close();
    else await this.open();
  }

  #show(open: boolean): void {
    this.element.hidden = !open;
    this.opener.ariaExpanded = String(open);
  }
}
