// Breakpoints, and how closely to step.

import type { Settings } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import type { Forth, Tools } from "../wasm/tali";

export class Options {
  readonly element: HTMLElement;
  readonly opener = button("Breakpoints", () => this.#toggle(), "drops");
  readonly #forth: Forth;
  readonly #tools: Tools;
  readonly #list = el("span", { className: "breakpoints" });
  readonly #name = el("input", {
    ariaLabel: "Word to stop at",
    placeholder: "word",
    autocapitalize: "off",
    spellcheck: false,
  });
  readonly #libraries = el("input", { type: "checkbox", onchange: () => this.apply() });
  readonly #compiling = el("input", { type: "checkbox", onchange: () => this.apply() });

  constructor({ forth, tools }: Playground) {
    this.#tools = tools;
    this.#forth = forth;
    const form = el("form", {}, this.#name, el("button", {}, "Stop there"), this.#list);
    form.onsubmit = (event) => {
      event.preventDefault();
      for (const name of this.#name.value.split(/\s+/).filter(Boolean)) tools.set_breakpoint(name, true);
      this.#name.value = "";
      this.draw();
    };
    this.element = el(
      "div",
      { className: "options", hidden: true },
      form,
      el("label", {}, this.#libraries, " Step inside libraries"),
      el("label", {}, this.#compiling, " Step through compiling"),
    );
    this.opener.ariaExpanded = "false";
  }

  hasBreakpoint(name: string): boolean {
    return this.#tools.breakpoints().some((known) => known.toLowerCase() === name.toLowerCase());
  }

  toggleBreakpoint(name: string): void {
    this.#tools.set_breakpoint(name, !this.hasBreakpoint(name));
    this.draw();
  }

  get settings(): Settings {
    return {
      libraries: this.#libraries.checked ? "yes" : undefined,
      compiling: this.#compiling.checked ? "yes" : undefined,
    };
  }

  set settings({ libraries, compiling }: Settings) {
    this.#libraries.checked = libraries !== undefined;
    this.#compiling.checked = compiling !== undefined;
    this.apply();
    this.draw();
  }

  apply(): void {
    this.#tools.set_detail(this.#libraries.checked, this.#compiling.checked);
  }

  draw(): void {
    const names = this.#tools.breakpoints();
    const chip = (name: string): HTMLElement => {
      const remove = (): void => {
        this.toggleBreakpoint(name);
        this.#name.focus();
      };
      // A breakpoint may wait for its word, but a slip of the finger should show.
      const control = button(
        `${name}${name.includes(" ") || this.#forth.knows(name) ? "" : " (not defined)"} ×`,
        remove,
      );
      control.ariaLabel = `Remove the breakpoint on ${name}`;
      return control;
    };
    this.#list.replaceChildren(...names.map(chip));
    this.opener.textContent = names.length > 0 ? `Breakpoints (${names.length})` : "Breakpoints";
  }

  #toggle(): void {
    this.element.hidden = !this.element.hidden;
    this.opener.ariaExpanded = String(!this.element.hidden);
    this.draw();
    // On a phone, that would raise the keyboard over the other options.
    if (matchMedia("(pointer: fine)").matches) this.#name.focus();
  }
}
