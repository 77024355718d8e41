// What a snippet shows once it has been run: its output, its stack, and what there is to say about them.
import { formatFloat } from "../stack/formats";
import { button, el, setText } from "../ui/dom";
import type { EarlierProblem, Forth, SnippetReport } from "../wasm/tali";
import { type Card, styleSheet } from "./card";
import { Marker } from "./marker";
import css from "./result.css?inline";
import { Strip } from "./strip";

export type State = "running" | "key" | "paused" | "done";

export interface EarlierSnippet {
  text: string;
  isSetup: boolean;
}

export interface Mend {
  label: (Node | string)[];
  /** The whole snippet, mended. */
  text: string;
}

export interface Remark {
  words: (Node | string)[];
  /** They follow the sentence, once they have been tried. */
  mends: Promise<Mend[]>;
}

interface Actions {
  back(): unknown;
  stop(): unknown;
  type(keys: string): unknown;
}

const SHEET = styleSheet(css);
const MOST_PROBLEMS = 3;
const LONGEST_QUOTE = 32;
const NAMED_KEYS: Record<string, string> = { Enter: "\n", Backspace: "\b", Escape: "\x1b" };

const label = (text: string): HTMLElement => el("div", { className: "label" }, text);

function describeProblem({ sentence }: EarlierProblem, { text, isSetup }: EarlierSnippet): HTMLElement {
  const [line = ""] = text.trim().split("\n");
  const quote = el("code", {}, line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line);
  const which = isSetup ? "The page's hidden set-up " : "The earlier snippet ";
  return el("p", { className: "aside" }, which, quote, ` did not run to its end. ${sentence}`);
}

export class Result {
  readonly card: Card;
  readonly output: HTMLElement;
  readonly strip: Strip;
  readonly marker: Marker;
  /** The display goes here. */
  readonly screen = el("div", { className: "screen", hidden: true });
  /** The stepper's sentences go here. */
  readonly story = el("div", { className: "story", role: "status", hidden: true });
  readonly #forth: Forth;
  readonly #box: HTMLElement;
  readonly #back: HTMLButtonElement;
  readonly #stop: HTMLButtonElement;
  readonly #outputLabel = label("Output");
  readonly #floats = el("p", { className: "floats" });
  readonly #keys = el("input", { ariaLabel: "Keys for the program", autocapitalize: "off", hidden: true });
  readonly #notes = el("div", { className: "notes", role: "status" });
  #earlier: EarlierSnippet[] = [];
  #shownOutput = "";
  #isBusy = false;
  #isSounding = false;

  constructor(card: Card, forth: Forth, actions: Actions) {
    [this.card, this.#forth, this.marker] = [card, forth, new Marker(card)];
    this.strip = new Strip(forth.stack_bottom() ?? 0);
    this.output = card.body.querySelector<HTMLElement>(".output") ?? el("div");
    Object.assign(this.output, { hidden: false, tabIndex: 0, role: "status", ariaLabel: "Output" });
    this.#back = Object.assign(button("Back", actions.back), { hidden: true, title: "Take back one word" });
    this.#stop = Object.assign(button("Stop", actions.stop), { hidden: true });
    this.#keys.placeholder = "It waits for a key. Type here.";
    this.#box = el(
      "div",
      { className: "result", hidden: true },
      el("div", { className: "printed" }, this.#outputLabel, this.output, this.screen, this.#keys),
      el("div", { className: "stack" }, label("Stack, on the zero page"), this.strip.element, this.#floats),
      this.story,
      this.#notes,
    );
    card.shadow.adoptedStyleSheets = [...card.shadow.adoptedStyleSheets, SHEET];
    card.controls.append(this.#back, this.#stop);
    card.body.append(this.#box);
    this.#listenForKeys(actions.type);
  }

  /** These are the snippets that its next run follows. */
  begin(earlier: EarlierSnippet[]): void {
    this.#earlier = earlier;
  }

  /** There is no report while the earlier snippets are being run. */
  draw(state: State, report?: SnippetReport): void {
    this.#isBusy = state === "running" || state === "key";
    this.#box.hidden = false;
    this.#box.dataset.state = state;
    this.output.ariaBusy = String(state === "running");
    this.#drawOutput(report);
    this.#showControl(this.#stop, this.#isBusy || this.#isSounding);
    this.#showControl(this.#back, state === "paused" || state === "done" || !this.#back.hidden);
    this.#back.ariaDisabled = String(!report?.canStepBack);
    if (!report) this.screen.hidden = true;
    if (state === "key" || !this.#isBusy) this.#askForKeys(state === "key");
    this.#notes.replaceChildren(...(report && state !== "running" ? this.#notesOn(report) : []));
    this.marker.show(report?.errorPlace, true);
    // While a program runs, the stack has only passing numbers.
    this.strip.draw(state === "running" ? [] : this.#forth.stack_cells(0));
    const floats = state === "running" ? [] : (report?.floats ?? []);
    setText(this.#floats, floats.length > 0 ? `Floats: ${floats.map(formatFloat).join(" ")}` : "");
  }

  remark(remarks: Remark[]): void {
    const sentences = remarks.map(({ words, mends }) => {
      const offers = el("span", { className: "mends" });
      void mends.then((passed) => offers.append(...passed.map((mend) => this.#mendButton(mend))));
      return el("p", { dataset: { testid: "remark" } }, ...words, offers);
    });
    this.#notes.prepend(...sentences);
  }

  /** A mend holds the whole text, so it would undo what the reader has typed since. */
  dropMends(): void {
    for (const offers of this.#notes.querySelectorAll(".mends")) offers.remove();
  }

  #mendButton({ label, text }: Mend): HTMLElement {
    const made = el("button", { type: "button", title: "Edit the snippet in this way, and run it" }, ...label);
    made.onclick = () => {
      const run = this.card.controls.querySelector("button");
      run?.focus({ preventScroll: true });
      this.card.edit(text);
      run?.click();
    };
    return made;
  }

  /** A tune may go on after its program, and Stop is there for as long. */
  set isSounding(isSounding: boolean) {
    this.#isSounding = isSounding;
    this.#showControl(this.#stop, this.#isBusy || isSounding);
  }

  /** Forth has left this snippet in that state. What it has shown stays. */
  release(state: State): void {
    [this.#isBusy, this.#isSounding, this.output.ariaBusy] = [false, false, "false"];
    for (const control of [this.#back, this.#stop, this.#keys]) this.#showControl(control, false);
    this.marker.show();
    if (state === "done") return;
    this.#box.dataset.state = "stopped";
    this.#notes.append(el("p", { className: "aside" }, "Stopped."));
  }

  clear(): void {
    this.#box.hidden = true;
    this.#drawOutput();
    this.strip.draw([]);
  }

  #drawOutput(report?: SnippetReport): void {
    const pieces = report?.output ?? [];
    setText(this.#outputLabel, report?.isOutputCut ? "Output: only the end is kept" : "Output");
    if (JSON.stringify(pieces) === this.#shownOutput) return;
    this.#shownOutput = JSON.stringify(pieces);
    const spans = pieces.map(({ text, isError }) => el("span", { className: isError ? "error" : "" }, text));
    this.output.replaceChildren(...spans);
    this.output.scrollTop = this.output.scrollHeight;
  }

  /** An earlier error may be there on purpose, so it is mentioned only where it could be a cause. */
  #notesOn({ earlierProblems, hasFailed, isLeftOpen }: SnippetReport): HTMLElement[] {
    const problems = earlierProblems.flatMap((problem) => {
      const snippet = this.#earlier[problem.index];
      return snippet && (hasFailed || snippet.isSetup || !problem.isError) ? describeProblem(problem, snippet) : [];
    });
    const open = isLeftOpen ? [el("p", {}, "It ends in the middle of a definition, or of an [if].")] : [];
    return [...open, ...problems.slice(-MOST_PROBLEMS)];
  }

  /** The focus must not be lost with a control that goes. */
  #showControl(control: HTMLElement, isShown: boolean): void {
    if (!isShown && control === this.card.shadow.activeElement) {
      const [run, step] = this.card.controls.querySelectorAll("button");
      (this.story.hidden ? run : step)?.focus({ preventScroll: true });
    }
    control.hidden = !isShown;
  }

  /** The field gets the focus only from this snippet's own buttons. */
  #askForKeys(isWaiting: boolean): void {
    const isNew = isWaiting && this.#keys.hidden;
    this.#showControl(this.#keys, isWaiting);
    if (isNew && this.card.shadow.activeElement?.matches("button")) this.#keys.focus({ preventScroll: true });
  }

  #listenForKeys(type: Actions["type"]): void {
    // A program that only looks for a key now and then never waits, so it has no field.
    this.card.body.addEventListener("keydown", (event) => {
      const { key, target, ctrlKey, metaKey } = event;
      const keys = NAMED_KEYS[key] ?? ([...key].length === 1 ? key : "");
      const isOwn =
        target instanceof HTMLButtonElement ? /^(Enter| )$/.test(key) : target instanceof HTMLTextAreaElement;
      if (!this.#isBusy || !keys || isOwn || ctrlKey || metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      type(keys);
    });
    // A phone's keyboard and a paste send text, and no keys.
    const send = (event: Event): void => {
      if ((event as InputEvent).isComposing) return;
      const { value } = this.#keys;
      this.#keys.value = "";
      type(value);
    };
    for (const name of ["input", "compositionend"]) this.#keys.addEventListener(name, send);
  }
}
