// The player: a program's picture or its console, as large as the screen allows, and little else.
//
// It hides the workbench, and borrows the canvas, the console and the notices from it. So the machine never notices
// which of the two is in sight.
import "./player.css";
import displayOf, { type Display } from "../media/display";
import { muteButton } from "../media/mute";
import { isMoving } from "../shell/activity";
import type { Playground } from "../shell/playground";
import { loadTerminal } from "../terminal/load";
import { button, byId, closeButton, el } from "../ui/dom";
import { attempt, dismiss } from "../ui/notices";
import { passKey } from "./keys";
import { type Hold, TouchKeys, touchPad } from "./pad";

export interface Program {
  title: string;
  about: string;
  /** Its text asks for graphics, so a picture is worth waiting for. */
  mayDraw: boolean;
  /** Runs it from the beginning. */
  start(): Promise<void>;
  seeSource?(): unknown;
  close?(): void;
}

/** A program that prints, and may yet draw, gets its console after this long. */
const PICTURE_PATIENCE_MS = 3000;

/** What has been seen of the program since it last started. */
interface Seen {
  since: number;
  /** How much it had printed when it first slept or read the controls. That may be warnings, such as "redefined". */
  outputOfLoading?: number;
  /** It has more to show than its picture. */
  needsConsole?: boolean;
}

class Player {
  readonly #playground: Playground;
  readonly #program: Program;
  readonly #picture = el("div", { className: "picture" });
  readonly #text = el("div", { className: "text", hidden: true });
  readonly #help = el("p", { className: "help", hidden: true }, "Arrow keys steer, and Space fires.");
  readonly #stage = el("div", { className: "stage", tabIndex: -1 }, this.#picture, this.#text);
  readonly #element = el("div", { id: "player", role: "main" });
  readonly #hold: Hold = (...held) => this.#display?.controls.hold(...held);
  readonly #keys = new TouchKeys(this.#hold);
  readonly #cleanUps: (() => void)[] = [];
  readonly #leaving = new AbortController();
  #isTouched = matchMedia("(pointer: coarse)").matches;
  #display?: Display;
  #fetchingDisplay?: Promise<void>;
  #fetchingConsole?: Promise<void>;
  /** Nothing until the program has begun. */
  #seen?: Seen;

  constructor(playground: Playground, program: Program) {
    this.#playground = playground;
    this.#program = program;
    const heading = el("div", { className: "heading" }, el("h1", {}, program.title), el("p", {}, program.about));
    heading.append(this.#help);
    const pad = touchPad(this.#hold);
    this.#element.append(heading, this.#actions(), this.#stage, this.#keys.element, ...pad);
    document.body.prepend(this.#element);
    this.#borrow(byId("notices"), this.#stage);
    if (playground.workspace.project.board) void attempt(() => this.#addBoard());
    this.#listen();
    this.#takeKeys();
  }

  async start(): Promise<void> {
    this.#seen = undefined;
    // A demonstration is not over until its line is, and has a console from the start.
    const stopWatching = this.#playground.on("run", () => this.#begin());
    if (!this.#program.mayDraw) this.#showConsole(true);
    await attempt(() => this.#program.start());
    stopWatching();
    this.follow();
  }

  /** Shows what the machine is doing, from now on. */
  follow(): void {
    if (!this.#seen) this.#begin();
    this.#draw();
  }

  #begin(): void {
    this.#seen = { since: performance.now() };
  }

  #actions(): HTMLElement {
    const { seeSource, close } = this.#program;
    const action = (label: string, run: () => unknown, className?: string): HTMLButtonElement =>
      button(label, () => attempt(run).then(() => this.#takeKeys()), className);
    const fullScreen = action("Full screen", () =>
      document.fullscreenElement ? document.exitFullscreen() : this.#element.requestFullscreen(),
    );
    // An iPhone has no full screen, and a frame has none unless it is allowed.
    fullScreen.hidden = !document.fullscreenEnabled;
    this.#element.onfullscreenchange = () => {
      fullScreen.ariaPressed = String(document.fullscreenElement !== null);
    };
    return el(
      "div",
      { className: "actions" },
      muteButton(this.#playground),
      fullScreen,
      action("Restart", () => this.start()),
      seeSource ? action("See the source", seeSource, "primary") : "",
      close ? closeButton("Close the player", close) : "",
    );
  }

  #listen(): void {
    const playground = this.#playground;
    const { signal } = this.#leaving;
    addEventListener("keydown", (event) => passKey(playground, event), { signal });
    this.#stage.onpointerdown = ({ pointerType, target }) => {
      this.#isTouched ||= pointerType === "touch";
      // In a frame, the first click must bring the keyboard.
      if (pointerType === "mouse" && target === this.#display?.canvas) this.#takeKeys(true);
    };
    this.#cleanUps.push(
      playground.on("change", () => this.#draw()),
      playground.on("failure", () => {
        if (this.#seen) this.#seen.needsConsole = true;
        this.#draw();
      }),
      playground.on("mode", ({ play }) => play || this.#leave()),
      playground.workspace.on("drive", () => this.#leave()),
    );
  }

  #draw(): void {
    const { forth } = this.#playground;
    if (!this.#seen || this.#leaving.signal.aborted) return;
    const hasPicture = forth.wants_display();
    if (hasPicture) this.#fetchingDisplay ??= attempt(() => this.#addPicture());
    this.#display?.draw();
    const showsConsole = this.#wantsConsole(this.#seen, hasPicture);
    this.#showConsole(showsConsole);
    // While a picture is awaited, as after Restart, the buttons stay where they are.
    this.#picture.toggleAttribute("hidden", showsConsole && !hasPicture);
    if (this.#display?.controls.inUse) {
      this.#element.classList.toggle("with-pad", this.#isTouched);
      this.#element.classList.toggle("with-second-button", forth.wants_second_button());
      if (this.#isTouched) this.#keys.follow((ascii) => forth.wants_key(ascii));
      this.#help.toggleAttribute("hidden", this.#isTouched);
    }
    // That notice offers the prompt, and a player has Restart.
    dismiss("ended");
  }

  #wantsConsole(seen: Seen, hasPicture: boolean): boolean {
    const { forth } = this.#playground;
    const output = forth.output_count();
    const isWaiting = !isMoving(forth) && forth.activity() !== "file";
    if (!hasPicture) {
      const isLate = output > 0 && performance.now() - seen.since > PICTURE_PATIENCE_MS;
      return !this.#program.mayDraw || isWaiting || isLate || Boolean(seen.needsConsole);
    }
    if (forth.activity() === "sleeping" || this.#display?.controls.inUse) seen.outputOfLoading ??= output;
    // A touch screen's keyboard needs the console's field.
    const needsKeyboard = this.#isTouched && forth.activity() === "key";
    seen.needsConsole ||= needsKeyboard || output > (isWaiting ? 0 : (seen.outputOfLoading ?? output));
    return seen.needsConsole;
  }

  async #addPicture(): Promise<void> {
    this.#display = await displayOf(this.#playground);
    this.#borrow(this.#display.canvas, this.#picture);
    this.#draw();
  }

  async #addBoard(): Promise<void> {
    const panel = this.#playground.panel("board");
    await panel?.open();
    const place = el("section", { className: "board", ariaLabel: "Board" });
    this.#picture.after(place);
    this.#borrow(panel?.element.querySelector(".board-place"), place);
  }

  #showConsole(isShown: boolean): void {
    if (this.#text.hidden !== isShown) return;
    this.#text.hidden = !isShown;
    if (isShown) this.#fetchingConsole ??= attempt(() => this.#addConsole());
    void this.#fetchingConsole?.then(() => this.#takeKeys());
  }

  async #addConsole(): Promise<void> {
    // First, so that a new terminal has its size when it is given the text.
    this.#borrow(byId("terminal").parentElement, this.#text);
    await loadTerminal(this.#playground);
    this.#borrow(this.#playground.panel("field")?.element, this.#text);
  }

  /** An embedded page takes no focus unasked. */
  #takeKeys(isAsked = document.hasFocus()): void {
    const { mode, terminalIfAny } = this.#playground;
    if (this.#leaving.signal.aborted || (mode.embed && !isAsked)) return;
    (this.#text.hidden || !terminalIfAny ? this.#stage : terminalIfAny).focus();
  }

  /** Moves an element of the workbench into the player, until the player leaves. */
  #borrow(element: Element | null | undefined, place: HTMLElement): void {
    if (!element || this.#leaving.signal.aborted) return;
    const home = new Comment();
    element.replaceWith(home);
    place.append(element);
    this.#cleanUps.push(() => home.replaceWith(element));
  }

  #leave(): void {
    this.#leaving.abort();
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
    this.#element.remove();
  }
}

/** The player stays until the page leaves the mode `play`, or opens another project. */
export const showPlayer = (playground: Playground, program: Program): Player => new Player(playground, program);
