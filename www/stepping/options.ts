// Breakpoints, and how closely to step.

import type { Settings } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el, setText } from "../ui/dom";
import { attempt } from "../ui/notices";
import { watchedBy, watchOn } from "../views/watching";

export class Options {
  readonly element: HTMLElement;
  readonly opener = button("Breakpoints", () => this.#toggle(), "drops");
  readonly #playground: Playground;
  readonly #list = el("span", { className: "breakpoints" });
  readonly #name = el("input", {
    ariaLabel: "Word to stop at",
    placeholder: "word",
    autocapitalize: "off",
    spellcheck: false,
  });
  readonly #libraries = el("input", { type: "checkbox" });
  #shownChips = "";

  constructor(playground: Playground) {
    this.#playground = playground;
    const watch = button("Watch it", () => this.#add(watchOn));
    watch.title = "Stop after each word that changes this variable";
    const form = el("form", {}, this.#name, el("button", {}, "Stop there"), watch, this.#list);
    form.onsubmit = (event) => {
      event.preventDefault();
      this.#add((name) => name);
    };
    this.#libraries.onchange = () => playground.tools.step_inside_libraries(this.#libraries.checked);
    this.element = el(
      "div",
      { className: "options", hidden: true },
      form,
      el("label", {}, this.#libraries, " Step inside libraries"),
    );
    this.opener.ariaExpanded = "false";
  }

  hasBreakpoint(name: string): boolean {
    return this.#playground.tools.breakpoints().some((known) => known.toLowerCase() === name.toLowerCase());
  }

  toggleBreakpoint(name: string): void {
    this.#playground.tools.set_breakpoint(name, !this.hasBreakpoint(name));
    this.#playground.forth.refresh();
  }

  /** The box for `compiling` is in the Dictionary view. It is kept here because it decides what a link's steps are. */
  get settings(): Settings {
    return {
      libraries: this.#libraries.checked ? "yes" : undefined,
      compiling: this.#playground.tools.steps_through_compiling() ? "yes" : undefined,
    };
  }

  set settings({ libraries, compiling }: Settings) {
    const { tools } = this.#playground;
    this.#libraries.checked = libraries !== undefined;
    tools.step_inside_libraries(this.#libraries.checked);
    tools.step_through_compiling(compiling !== undefined);
    const dictionary = this.#playground.panel("dictionary");
    if (compiling !== undefined && !dictionary?.isOpen) void attempt(() => dictionary?.open({ behind: true }));
    this.draw();
  }

  draw(): void {
    const names = this.#playground.tools.breakpoints();
    setText(this.opener, names.length > 0 ? `Breakpoints (${names.length})` : "Breakpoints");
    const chips = this.element.hidden ? [] : names.map((name) => [name, this.#doubtAbout(name)] as const);
    if (JSON.stringify(chips) === this.#shownChips) return;
    this.#shownChips = JSON.stringify(chips);
    this.#list.replaceChildren(...chips.map(([name, doubt]) => this.#chip(name, doubt)));
  }

  /** A breakpoint may wait for its word, but a slip of the finger should show. */
  #doubtAbout(name: string): string {
    const { forth, tools } = this.#playground;
    const watched = watchedBy(name);
    const isKnown = forth.has_words() ? name.includes(" ") || forth.knows(name) : tools.address_of(name) !== undefined;
    if (watched === undefined) return isKnown ? "" : " (not defined)";
    if (tools.watched_bytes(watched)) return "";
    return forth.knows(watched) ? " (no variable)" : " (not defined)";
  }

  #chip(name: string, doubt: string): HTMLElement {
    const control = button(`${name}${doubt} ×`, () => {
      this.toggleBreakpoint(name);
      this.#name.focus();
    });
    const watched = watchedBy(name);
    control.ariaLabel = watched ? `Stop watching ${watched}` : `Remove the breakpoint on ${name}`;
    return control;
  }

  #add(breakpointOn: (name: string) => string): void {
    const names = this.#name.value.split(/\s+/).filter(Boolean);
    for (const name of names) this.#playground.tools.set_breakpoint(breakpointOn(name), true);
    if (names.length === 0) this.#name.focus();
    this.#name.value = "";
    this.#playground.forth.refresh();
  }

  #toggle(): void {
    this.element.hidden = !this.element.hidden;
    this.opener.ariaExpanded = String(!this.element.hidden);
    this.draw();
    // On a phone, that would raise the keyboard over the other options.
    if (matchMedia("(pointer: fine)").matches) this.#name.focus();
  }
}
