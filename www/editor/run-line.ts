// The line under the editor that Run will type. It follows what the editor shows, until the user writes their own.
import type { Sources } from "../files/program";
import { isForth, nameOf, type SourceId } from "../files/source-id";
import type { Workspace } from "../storage/workspace";
import { button, el, setText } from "../ui/dom";

export class RunLine {
  readonly element: HTMLElement;
  readonly #workspace: Workspace;
  readonly #field = el("input", {
    ariaLabel: "Line to run",
    title: "What Run types. Write your own line, or empty it to follow the editor again.",
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "off",
    enterKeyHint: "go",
  });
  readonly #instead: HTMLButtonElement;

  constructor(workspace: Workspace, actions: { run(): void; redraw(): void }) {
    this.#workspace = workspace;
    this.#instead = button("", () => this.#set(undefined));
    this.#field.oninput = (): void => this.#set(this.#field.value.trim() || undefined);
    this.#field.onblur = actions.redraw;
    this.#field.onkeydown = ({ key, isComposing }): void => {
      if (key === "Enter" && !isComposing) actions.run();
    };
    const label = el("label", {}, el("span", { className: "muted" }, "Run loads"), this.#field);
    this.element = el("div", { className: "run-line" }, label, this.#instead);
  }

  /** Returns the line. */
  draw(sources: Sources, shown: SourceId): string {
    const line = sources.lineToRun(shown);
    const isOwn = this.#workspace.project.line !== undefined;
    this.#field.placeholder = (isOwn ? sources.proposedLine(shown) : line) || "such as: include main.fs";
    if (document.activeElement !== this.#field) this.#field.value = line.replaceAll("\n", " ");
    const isLeftOut = isOwn && isForth(shown) && shown !== 0 && !sources.namedBy(line).loaded.includes(shown);
    this.#instead.hidden = !isLeftOut || !sources.text(shown)?.trim();
    setText(this.#instead, `Load ${nameOf(shown)} instead`);
    return line;
  }

  #set(line: string | undefined): void {
    this.#workspace.project.line = line;
  }
}
