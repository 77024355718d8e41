// The one object that every panel and command gets: the machine, its terminal, and the page around them.
import type { Terminal } from "@xterm/xterm";
import type { Mode } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { fetchLibrary } from "../libraries";
import { loadPart } from "../parts";
import type { Store } from "../storage/store";
import { Workspace } from "../storage/workspace";
import { button, byId } from "../ui/dom";
import { Events } from "../ui/events";
import { connectMenu } from "../ui/menu";
import { attempt, type Notice, notify } from "../ui/notices";
import { type Cell, type Failure, Forth, type Report, type Tools } from "../wasm/tali";
import { ERASE_LINE } from "./line-keys";
import { Panel, type PanelPlace, type PanelView } from "./panel";

export interface PanelOptions extends PanelPlace {
  /** It opens only once `playground.tools` is there. */
  needsTools?: boolean;
  /** Most tools cannot read an earlier release's Forth, so such a panel offers moving on, unless it has this. */
  worksOnOlderRom?: boolean;
  /** It shows only the machine, and so serves somebody's own ROM too. */
  worksOnForeignRom?: boolean;
  /** It opens without the tools, and fetches them then. What it does with them must await `loadTools`. */
  usesToolsLater?: boolean;
  /** Fetches the function that fills the panel's body. */
  load: () => Promise<{ default: (body: HTMLElement, playground: Playground) => PanelView | Promise<PanelView> }>;
}

export interface PlaygroundEvents {
  /** The machine has run: at most once a frame, and never while it is idle. */
  change: undefined;
  /** Forth has finished one or more lines. */
  prompt: undefined;
  failure: Failure;
  /** The program that Run has sent to a real board has failed. Nothing, when it is sent again. */
  boardFailure: { failure: Failure; message: string } | undefined;
  /** Stop, or Ctrl-C. */
  stop: undefined;
  /** It is another machine now: after Reset, a restore, or following a link. */
  replace: undefined;
  mode: Mode;
  /** The terminal has come. The player does without one until it has something to print. */
  terminal: undefined;
  /** Run has started a fresh Forth. */
  run: undefined;
  /** The program of a Run has come to the prompt. */
  programEnded: undefined;
  /** Something that the user asked for cannot be done on an earlier release's ROM. */
  needsNewRom: { what: string; retry?: () => unknown };
  /** The user wants this text in the editor, as a file. */
  editText: { name: string; text: string };
  /** The user has chosen or dropped a zip, or all the files of a project's folder. */
  openProjects: File[];
  /** The user has chosen a ROM's image, its labels, or both. */
  openRom: File[];
  /** This panel has opened. */
  panel: Panel;
}

/** What the page knows of the latest Run, for as long as its Forth is in the machine. */
export interface RunRecord {
  line: string;
  /** Brings back the Forth from before it. */
  undo: () => Promise<unknown>;
  /** The source of the console's words that were loaded before the program. */
  borrowedSource?: string;
  /** The undefined names at which the program's trial stopped, and at which the program itself has. */
  triedName?: string;
  stoppedAt?: string;
  /** The console's words that the program turned out to need later than its trial went. */
  missed: string[];
}

/** A real board at the other end of a serial cable. */
export interface ConnectedBoard {
  run(lines: string): void;
  stack(): { cells: Cell[]; caption: string };
  disconnect(): Promise<void>;
}

export interface Command {
  id: string;
  label: string;
  /** The toolbar, or a group of the Menu. */
  place: "toolbar" | "work" | "showing" | "settings";
  /** If it throws or rejects, the user is told why. */
  run: () => unknown;
}

export class Playground extends Events<PlaygroundEvents> {
  readonly forth: Forth;
  /** The drive, and what is saved of it and of Forth. */
  readonly workspace: Workspace;
  mode: Mode = {};
  lastRun?: RunRecord;
  /** Follows a link with these fields, or with none goes back to the last kept project. www/links provides it. */
  goTo?: (fields?: string) => Promise<void>;
  /** While there is one, it has the console, Run and the stack view. */
  realBoard?: ConnectedBoard;
  #terminal?: Terminal;
  #tools?: Tools;
  readonly #panels = new Map<string, Panel>();
  readonly #keyHandlers: ((event: KeyboardEvent) => boolean)[] = [];

  constructor(store: Store) {
    super();
    this.forth = new Forth({ hear: (report) => this.#hear(report) });
    this.workspace = new Workspace(this.forth, store, () => this.loadTools());
    this.workspace.on("replace", () => this.emit("replace", undefined));
    connectMenu(byId("menu-button"), byId("menu"));
  }

  attach(terminal: Terminal): void {
    this.#terminal = terminal;
    terminal.attachCustomKeyEventHandler((event) => !this.#keyHandlers.some((takes) => takes(event)));
    this.emit("terminal", undefined);
    this.forth.attach(terminal);
  }

  /** For code that also runs in the player. */
  get terminalIfAny(): Terminal | undefined {
    return this.#terminal;
  }

  /** The workbench always has one. */
  get terminal(): Terminal {
    if (!this.#terminal) throw new Error("The terminal was used before it was loaded.");
    return this.#terminal;
  }

  async loadTools(): Promise<Tools> {
    const [{ Tools }] = await Promise.all([import("./tools"), loadPart("tools")]);
    this.#tools ??= new Tools(this.forth);
    return this.#tools;
  }

  get hasTools(): boolean {
    return this.#tools !== undefined;
  }

  /** For code that runs after `loadTools`. */
  get tools(): Tools {
    if (!this.#tools) throw new Error("The tools were used before they were loaded.");
    return this.#tools;
  }

  /** If the project runs somebody's own ROM, tells the user that `what` cannot be had there. */
  hasOurForth(what: string): boolean {
    const text = `${what} needs our own Forth, and this project runs ${this.workspace.project.facts.rom}. Projects leads to your others.`;
    if (this.forth.is_foreign()) notify({ id: "our-forth", text });
    return !this.forth.is_foreign();
  }

  /** If Forth runs on an earlier release's ROM, offers to move on for `what`, and then to `retry`. */
  hasNewRom(what: string, retry?: () => unknown): boolean {
    if (this.forth.is_older()) this.emit("needsNewRom", { what, retry });
    return !this.forth.is_older();
  }

  addPanel(options: PanelOptions): Panel {
    const needsNewRom = (options.needsTools || options.usesToolsLater) && !options.worksOnOlderRom;
    const needsOurForth = needsNewRom && !options.worksOnForeignRom;
    const panel: Panel = new Panel(options, {
      fill: async (body) => {
        const [content] = await Promise.all([options.load(), options.needsTools && this.loadTools()]);
        // A failure is reported when they are needed.
        if (options.usesToolsLater) this.loadTools().catch(() => {});
        return content.default(body, this);
      },
      mayOpen: () =>
        (!needsOurForth || this.hasOurForth(options.title)) &&
        (!needsNewRom || this.hasNewRom(options.title, () => panel.open())),
      opened: () => this.emit("panel", panel),
      takeFocus: () => this.#terminal?.focus(),
    });
    this.on("change", () => panel.draw());
    if (needsNewRom) this.on("replace", () => this.forth.is_older() && panel.close());
    if (needsOurForth) this.on("replace", () => this.forth.is_foreign() && panel.close());
    this.#panels.set(options.id, panel);
    return panel;
  }

  panel(id: string): Panel | undefined {
    return this.#panels.get(id);
  }

  addCommand({ id, label, place, run }: Command): HTMLButtonElement {
    const command = button(label, () => attempt(run));
    command.id = `command-${id}`;
    byId(place === "toolbar" ? "commands" : `menu-${place}`).append(command);
    return command;
  }

  /** `handler` sees each key event in the terminal, and returns true to keep it from Forth. */
  onKey(handler: (event: KeyboardEvent) => boolean): void {
    this.#keyHandlers.push(handler);
  }

  showAs(mode: Mode): void {
    this.mode = mode;
    this.emit("mode", mode);
  }

  notify(notice: Notice): void {
    notify(notice);
  }

  /** Types source text as a paste does. A line runs once its "\n" is typed. Resolves when Forth has the keys. */
  type(text: string): Promise<void> {
    this.#terminal?.scrollToBottom();
    const ticket = this.forth.keep_place();
    let tidied = "";
    return attempt(async () => {
      // One line of plain ASCII has nothing to tidy, and need not wait for the module.
      const formats = /^[ -~]*\n?$/.test(text) ? undefined : await loadFormats();
      // What stands before it may be an open string, and may still wait for its frame.
      if (formats) this.forth.catch_up();
      tidied = formats?.tidyAfter(this.forth.typed_line()?.before ?? "", text) ?? text;
    }).then(() => this.forth.type_in_place(ticket, tidied));
  }

  /** Runs a line at once, in place of whatever is running or half typed. */
  run(line: string): void {
    if (!this.hasOurForth("Running a line")) return;
    if (!this.forth.is_interpreting() || this.forth.activity() === "ended") this.stop();
    this.forth.type_text(ERASE_LINE);
    this.type(`${line}\n`);
  }

  stop(): void {
    this.forth.stop();
  }

  #hear(report: Report): void {
    switch (report.kind) {
      case "ran":
        this.workspace.machineRan(report.prompted, report.written);
        this.emit("change", undefined);
        if (report.prompted) this.emit("prompt", undefined);
        break;
      case "failed":
        this.emit("failure", report.failure);
        break;
      case "needsFile":
        void this.#provideFile(report.path);
        break;
      case "programEnded":
        this.emit("programEnded", undefined);
        break;
      case "pasted":
        this.type(report.text);
        break;
      case "stopped":
        this.emit("stop", undefined);
    }
  }

  async #provideFile(path: string): Promise<void> {
    // So that a library comes along with the module that looks for it, rather than in a request after it.
    Promise.all([fetchLibrary(path), loadPart("media")]).catch(() => {});
    try {
      await (await import("../storage/include")).answerInclude(this.forth, this.workspace, () => this.loadTools());
    } catch {
      this.forth.refuse_file(path, `Cannot fetch ${path}: check the connection`);
    }
  }
}
