// The one object that every panel and command gets: the machine, its terminal, and the page around them.
import type { Terminal } from "@xterm/xterm";
import { loadFormats } from "../formats/load";
import type { Store } from "../storage/store";
import { Workspace } from "../storage/workspace";
import { ERASE_LINE } from "../terminal/line-keys";
import { Forth } from "../wasm/tali";
import { button, byId } from "./dom";
import { Events } from "./events";
import type { Host } from "./host";
import { attempt, type Notice, notify } from "./notices";
import { Panel, type PanelOptions } from "./panel";

/** An error that no CATCH took. */
export interface Failure {
  /** The THROW code. */
  code: number;
  /** The block being loaded, if one was. */
  block?: number;
  /** Where the word lies in its line or block, in bytes. */
  offset: number;
  length: number;
  /** The name that was not found, if that is the error. */
  undefinedName?: string;
}

/** How a link asks for the page to be shown. */
export interface Mode {
  present: boolean;
  embed: boolean;
}

export interface PlaygroundEvents {
  /** The machine has run: at most once a frame, and never while it is idle. */
  change: undefined;
  /** Forth has finished one or more lines. */
  prompt: undefined;
  failure: Failure;
  /** Stop, or Ctrl-C. */
  stop: undefined;
  /** It is another machine now: after Reset, a restore, or following a link. */
  replace: undefined;
  mode: Mode;
  /** This panel has opened. */
  panel: Panel;
}

export interface Command {
  id: string;
  label: string;
  place: "toolbar" | "menu";
  /** If it throws or rejects, the user is told why. */
  run: () => unknown;
}

export class Playground extends Events<PlaygroundEvents> {
  readonly forth: Forth;
  readonly terminal: Terminal;
  /** The drive, and what is saved of it and of Forth. */
  readonly workspace: Workspace;
  mode: Mode = { present: false, embed: false };
  readonly #panels = new Map<string, Panel>();
  readonly #keyHandlers: ((event: KeyboardEvent) => boolean)[] = [];

  constructor(terminal: Terminal, store: Store) {
    super();
    this.terminal = terminal;
    this.forth = new Forth(terminal, this.#host());
    this.workspace = new Workspace(this.forth, store);
    this.workspace.on("replace", () => this.emit("replace", undefined));
    terminal.attachCustomKeyEventHandler((event) => !this.#keyHandlers.some((takes) => takes(event)));
    const menu = byId("menu");
    menu.addEventListener("click", () => menu.hidePopover(), { capture: true });
  }

  addPanel(options: PanelOptions): Panel {
    const panel = new Panel(options, this);
    this.#panels.set(options.id, panel);
    return panel;
  }

  panel(id: string): Panel | undefined {
    return this.#panels.get(id);
  }

  addCommand({ id, label, place, run }: Command): HTMLButtonElement {
    const command = button(label, () => attempt(run));
    command.id = `command-${id}`;
    byId(place === "menu" ? "menu" : "commands").append(command);
    return command;
  }

  /** `handler` sees each key event in the terminal, and returns true to keep it from Forth. */
  onKey(handler: (event: KeyboardEvent) => boolean): void {
    this.#keyHandlers.push(handler);
  }

  notify(notice: Notice): void {
    notify(notice);
  }

  /** Types source text as a paste does. A line runs once its "\n" is typed. */
  type(text: string): void {
    this.terminal.scrollToBottom();
    const ticket = this.forth.keep_place();
    let tidied = "";
    void attempt(async () => {
      // One line of plain ASCII has nothing to tidy, and need not wait for the module.
      tidied = /^[ -~]*\n?$/.test(text) ? text : (await loadFormats()).tidy(text);
    }).then(() => this.forth.type_in_place(ticket, tidied));
  }

  /** Runs a line at once, in place of whatever is running or half typed. */
  run(line: string): void {
    if (!this.forth.is_interpreting() || this.forth.activity() === "ended") this.stop();
    this.forth.type_text(ERASE_LINE);
    this.type(`${line}\n`);
  }

  stop(): void {
    this.forth.stop();
  }

  #host(): Host {
    return {
      changed: (prompted, written) => {
        this.workspace.machineRan(prompted, written);
        this.emit("change", undefined);
        if (prompted) this.emit("prompt", undefined);
      },
      failed: (code, block, offset, length, undefinedName) =>
        this.emit("failure", { code, block, offset, length, undefinedName }),
      needsFile: (path) =>
        import("../libraries")
          .then(({ fetchLibrary }) => fetchLibrary(path))
          .then(
            (text) => this.forth.provide_file(path, text),
            () => this.forth.provide_file(path, undefined, `Cannot fetch ${path}: check the connection`),
          ),
      pasted: (text) => this.type(text),
      stopped: () => this.emit("stop", undefined),
    };
  }
}
