// The stepper: the source with its next word, and the controls.
import "./stepping.css";
import { isMoving } from "../shell/activity";
import type { Panel, PanelView, Settings } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, closeButton, el, setText } from "../ui/dom";
import { signed } from "../ui/numbers";
import type { Excerpt, Step } from "../wasm/tali";
import { ASIDE_ADVICE, supplyLibraries } from "./aside";
import { type Action, actionFor, KEYS } from "./keys";
import { Options } from "./options";
import { BOARD_SPEEDS, Pace, SPEEDS } from "./pace";
import { explain, Source, whereIs } from "./source";
import { StackStory } from "./story/story";

const BUTTONS: [action: Action, label: string, meaning: string][] = [
  ["back", "Back", "Take back one word"],
  ["into", "Step", "Run one word, going inside if it is yours"],
  ["over", "Over", "Run one word, without going inside"],
  ["out", "Out", "Run to the end of this definition"],
  ["goOrPause", "Continue", "Continue or pause"],
  ["instructionBack", "Back an instruction", "Take back one 65c02 instruction"],
  ["instruction", "Step an instruction", "Run one 65c02 instruction"],
];

class Stepper implements PanelView {
  readonly #playground: Playground;
  readonly #pace: Pace;
  readonly #options: Options;
  readonly #story: StackStory;
  readonly #source = new Source();
  readonly #where = el("strong");
  readonly #meaning = el("span", { className: "meaning" });
  readonly #spoken = el("p", { className: "unseen", role: "status" });
  readonly #slider = el("input", { type: "range", min: "0", ariaLabel: "Speed" });
  readonly #speedLabel = el("span", { className: "speed-label" });
  readonly #buttons = new Map<Action, HTMLButtonElement>();

  readonly #actions: Record<Action, () => void> = {
    into: () => this.#step("into"),
    over: () => this.#step("over"),
    out: () => this.#step("out"),
    instruction: () => this.#step("instruction"),
    back: () => this.#stepBack("into"),
    instructionBack: () => this.#stepBack("instruction"),
    goOrPause: () => (this.#pace.isGoing ? this.#pause() : this.#pace.go()),
    faster: () => this.#setSpeed(this.#slider.valueAsNumber + 1),
    slower: () => this.#setSpeed(this.#slider.valueAsNumber - 1),
    breakpoint: () => this.#toggleBreakpoint(),
  };

  constructor(body: HTMLElement, playground: Playground) {
    this.#playground = playground;
    this.#pace = new Pace(playground);
    this.#story = new StackStory(playground, this.#source);
    this.#options = new Options(playground);
    const close = closeButton("Close Stepper", () => this.#panel?.close());
    const heading = el("div", { className: "heading" }, this.#where, this.#meaning, close);
    body.append(heading, this.#source.element, this.#controls(), this.#options.element, this.#spoken);
    this.#setSpeed(SPEEDS.length - 1);
    playground.workspace.on("drive", () => this.#followBoard());
    playground.workspace.on("fact", (fact) => fact === "board" && this.#followBoard());
    this.#listen();
  }

  opened(): void {
    this.#story.start();
    this.#pause();
    if (document.activeElement === this.#panel?.opener) this.#playground.terminal.focus();
  }

  /** A slow clock stays, and shows on the panel's button. Going word by word is only for watching. */
  closed(): void {
    this.#story.stop();
    if (this.#pace.speed.wordsPerSecond) this.#setSpeed(SPEEDS.length - 1);
    this.#pace.go();
  }

  settings(): Settings {
    return this.#options.settings;
  }

  applySettings(settings: Settings): void {
    this.#options.settings = settings;
  }

  draw(): void {
    const { forth, tools } = this.#playground;
    const { paused, canStepBack, atBreakpoint } = forth.stepping();
    const excerpt = paused && forth.has_words() ? tools.excerpt() : undefined;
    const isGoing = this.#pace.isGoing;
    // Between two timed steps the machine is paused too, but keys are then the program's.
    tools.set_types_aside(!this.#pace.isWalking);
    this.#options.draw();
    // Not `disabled`, which would take the focus from a button as it is used.
    for (const [action, control] of this.#buttons) {
      if (action === "goOrPause") setText(control, isGoing ? "Pause" : "Continue");
      const isPossible = /back/i.test(action) ? canStepBack : action === "goOrPause" || paused || isMoving(forth);
      if (control.ariaDisabled !== String(!isPossible)) control.ariaDisabled = String(!isPossible);
    }
    if (excerpt) this.#drawExcerpt(excerpt, atBreakpoint);
    else this.#drawAdvice(this.#advice(paused, isGoing));
  }

  #drawExcerpt(excerpt: Excerpt, atBreakpoint: boolean): void {
    const { tools } = this.#playground;
    setText(this.#where, `${this.#change() ?? (atBreakpoint ? "Breakpoint. " : "")}${whereIs(excerpt)}`);
    this.#meaning.replaceChildren(...(excerpt.compiling ? ["Compiling: "] : []), ...explain(tools, excerpt));
    const aside = tools.aside();
    if (aside) this.#meaning.replaceChildren(ASIDE_ADVICE[aside]);
    this.#source.show(excerpt);
    this.#source.element.classList.toggle("started", excerpt.started);
    setText(this.#spoken, `${excerpt.started ? "Inside" : "Next:"} ${excerpt.word}. ${this.#where.textContent}.`);
  }

  /** What a watch has stopped the program for, as the start of a heading. */
  #change(): string | undefined {
    const { tools } = this.#playground;
    const name = tools.watched_change();
    if (name === undefined) return undefined;
    const [low = 0, high, more] = tools.watched_bytes(name) ?? [];
    return high === undefined || more !== undefined
      ? `${name} has changed. `
      : `${name} is now ${signed(low | (high << 8))}. `;
  }

  get #panel(): Panel | undefined {
    return this.#playground.panel("step");
  }

  #advice(paused: boolean, isGoing: boolean): [where: string, advice: string] {
    const { forth, tools } = this.#playground;
    const isAtPrompt = forth.typed_line() !== undefined;
    if (!forth.has_words() && paused) {
      const { pc } = forth.registers();
      const where = `${forth.stepping().atBreakpoint ? "Breakpoint. " : ""}At ${tools.labelled_address(pc)}`;
      return [where, `Next: ${tools.disassemble(pc, 1)[0]?.text}`];
    }
    if (!forth.has_words()) return ["Not paused", "Pause stops at the next instruction."];
    if (paused && isAtPrompt) return ["Between lines", "Step goes on to the next line."];
    if (paused) return ["Paused", "This is Forth's own code, and no word of yours."];
    if (forth.activity() === "key")
      return ["Waiting for a key", "The program reads the keyboard. Type in the console."];
    if (forth.activity() === "ended") return ["Ended", "Forth has left with bye. Stop returns to the prompt."];
    if (!isAtPrompt) return ["Running", "Pause stops at the next word."];
    if (isGoing) return ["Ready", "Lines run by themselves. Pause to step through the next."];
    return ["Ready to step", "Type a line, such as  3 4 swap over + .  and press Enter."];
  }

  #drawAdvice([where, advice]: [string, string]): void {
    setText(this.#where, (this.#change() ?? "") + where);
    setText(this.#meaning, "");
    setText(this.#spoken, this.#where.textContent);
    this.#source.say(advice);
  }

  #controls(): HTMLElement {
    const controls = BUTTONS.map(([action, label, meaning]) => {
      const control = button(label, () => this.#click(action), action === "into" ? "primary" : "");
      control.dataset.action = action;
      control.title = `${meaning} (${KEYS[action][0]})`;
      control.ariaKeyShortcuts = KEYS[action].join(" ");
      if (action.startsWith("instruction")) Object.assign(control, { ariaLabel: label, textContent: "" });
      this.#buttons.set(action, control);
      return control;
    });
    const instructions = controls.splice(-2);
    this.#slider.oninput = () => this.#setSpeed(this.#slider.valueAsNumber);
    this.#slider.title = `Speed (${KEYS.slower}, ${KEYS.faster})`;
    return el(
      "div",
      { className: "controls" },
      el("div", { className: "words" }, ...controls),
      el("div", {}, instructions[0] ?? "", el("span", { className: "muted" }, "Instruction"), instructions[1] ?? ""),
      el("div", { className: "speed" }, this.#slider, this.#speedLabel),
      this.#options.opener,
    );
  }

  #listen(): void {
    const playground = this.#playground;
    let lastKey = "";
    const onKey = (event: KeyboardEvent): void => {
      const action = this.#panel?.isOpen && actionFor(event, playground, this.#pace.isWalking, lastKey);
      lastKey = event.key;
      if (!action) return;
      event.preventDefault();
      event.stopPropagation();
      this.#act(action);
    };
    addEventListener("keydown", onKey, { capture: true });
    supplyLibraries(playground);
    // Being paused belongs to a project, and must not stop the next one's program.
    playground.workspace.on("drive", () => this.#panel?.close());
  }

  #act(action: Action): void {
    this.#actions[action]();
    if (this.#panel?.isOpen) this.draw();
  }

  /** With a mouse, the console keeps the keyboard, so that the next line can be typed at once. */
  #click(action: Action): void {
    this.#act(action);
    if (!this.#buttons.get(action)?.matches(":focus-visible")) this.#playground.terminal.focus();
  }

  #pause(): void {
    this.#pace.halt();
    this.#playground.tools.pause();
  }

  #step(step: Step): void {
    if (this.#pace.isGoing) this.#pause();
    else if (this.#playground.forth.stepping().paused) this.#playground.tools.step(step);
    // A step that is taking long, such as one over an endless loop, stops where it is.
    else this.#pause();
  }

  #stepBack(step: Step): void {
    this.#pace.halt();
    this.#playground.tools.step_back(step);
  }

  /** On the next word, unless a breakpoint on its definition is what has stopped the machine. */
  #toggleBreakpoint(): void {
    const { forth, tools } = this.#playground;
    const { word = "", definition = "" } = tools.excerpt() ?? {};
    const isCause = forth.stepping().atBreakpoint && this.#options.hasBreakpoint(definition);
    const name = isCause ? definition : word.split(" ")[0];
    if (name) this.#options.toggleBreakpoint(name);
  }

  #followBoard(): void {
    this.#setSpeed(Math.min(this.#slider.valueAsNumber, SPEEDS.length - 1));
  }

  #setSpeed(index: number): void {
    const speeds = this.#playground.workspace.project.board ? BOARD_SPEEDS : SPEEDS;
    const speed = speeds[index];
    if (!speed) return;
    this.#slider.max = String(speeds.length - 1);
    this.#slider.valueAsNumber = index;
    this.#slider.ariaValueText = speed.label;
    setText(this.#speedLabel, speed.label);
    if (speed !== this.#pace.speed) this.#pace.speed = speed;
    this.#panel?.opener.replaceChildren(speed.hertz ? `Stepper: ${speed.label}` : "Stepper");
  }
}

export default (body: HTMLElement, playground: Playground): PanelView => new Stepper(body, playground);
