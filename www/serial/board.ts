// A real board on a cable. While it is connected it has the console, Run, Stop and the stack view.
import { borrowedSourceOf } from "../run/run";
import { complete } from "../shell/job";
import { ERASE_LINE } from "../shell/line-keys";
import type { ConnectedBoard, Playground } from "../shell/playground";
import { remember } from "../shell/preferences";
import { attempt, dismiss } from "../ui/notices";
import { Cable, type CableEvent, type CableProblem, type Cell } from "../wasm/tali";
import { Bar } from "./bar";
import type { OpenPort } from "./port";

export const NOTICE = "cable";

const NOTHING = new Uint8Array();
const CELL_BYTES = 2;
/** Where our Forth has its empty stack, whatever ROM the page itself runs. */
const STACK_BOTTOM = 0x78;

interface Ways {
  reopen(baudRate: number): Promise<void>;
  chooseAgain(): Promise<void>;
}

export class RealBoard implements ConnectedBoard {
  readonly #playground: Playground;
  readonly #port: OpenPort;
  readonly #bar: Bar;
  readonly #stopListening: () => void;
  /** Nothing, once it is disconnected. */
  #cable?: Cable = new Cable();
  #stack?: number[];
  #timer?: number;
  #runningLine?: string;
  #isMidLine = true;
  /** The Run that is under way. */
  #run?: { lines: string; trial: AbortController };

  constructor(playground: Playground, port: OpenPort, baudRate: number, ways: Ways) {
    const { forth, terminal } = playground;
    [this.#playground, this.#port] = [playground, port];
    this.#bar = new Bar(baudRate, {
      disconnect: () => this.disconnect(),
      setBaudRate: (rate) => {
        remember(playground, "baud-rate", String(rate));
        return attempt(() => ways.reopen(rate));
      },
    });
    // The emulated Forth must print nothing more.
    if (forth.is_interpreting()) forth.type_text(ERASE_LINE);
    else playground.stop();
    forth.catch_up();
    forth.give_keys_to((keys: string) => this.#type(keys));
    // A link must not run its program on the visitor's hardware.
    this.#stopListening = playground.on("replace", () => {
      void this.disconnect();
      const actions = [{ label: "Connect again", run: () => ways.reopen(baudRate) }];
      playground.notify({ id: NOTICE, text: "The console has gone back to the emulated Forth.", actions });
    });
    port.listen({
      receive: (bytes) => this.#turn(bytes),
      lose: () => {
        const [text, actions] = [this.#cable?.unplugged(), [{ label: "Connect again", run: ways.chooseAgain }]];
        void this.disconnect();
        if (text) playground.notify({ id: NOTICE, kind: "error", text, actions });
      },
    });
    terminal.write("", () => {
      this.#isMidLine = terminal.buffer.active.cursorX > 0;
      this.#note("Connected. Press Enter, or the board's reset button.");
      this.#turn();
    });
    terminal.focus();
    queueMicrotask(() => playground.panel("stack")?.draw());
  }

  stack(): { cells: Cell[]; caption: string } {
    const cells = (this.#stack ?? []).map((value, index): Cell => {
      const address = STACK_BOTTOM - CELL_BYTES * (index + 1);
      return { address, value, role: "live", name: undefined, isToken: false, offset: 0 };
    });
    const caption = this.#stack
      ? "The real board's stack, as of its last line."
      : "A real board shows its stack here after each line, if it has the ROM that this version exports.";
    return { cells, caption };
  }

  run(lines: string): void {
    this.#run?.trial.abort();
    this.#run = { lines, trial: new AbortController() };
    for (const id of [NOTICE, "problem"]) dismiss(id);
    this.#playground.emit("boardFailure", undefined);
    this.#cable?.greet();
    this.#turn();
  }

  async disconnect(): Promise<void> {
    const [cable, playground] = [this.#cable, this.#playground];
    if (!cable) return;
    this.#cable = playground.realBoard = undefined;
    this.#run?.trial.abort();
    clearTimeout(this.#timer);
    this.#stopListening();
    this.#bar.remove();
    this.#note("Disconnected. This is the emulated Forth again.");
    playground.forth.give_keys_to(undefined);
    playground.panel("stack")?.draw();
    playground.terminal.focus();
    this.#port.write(cable.close());
    await this.#port.close();
  }

  #type(keys: string): void {
    if (keys.includes("\x03")) this.#run?.trial.abort();
    this.#cable?.type_keys(keys.replaceAll("\n", "\r"));
    this.#turn();
  }

  #turn(received: Uint8Array = NOTHING): void {
    const turn = this.#cable?.advance(performance.now(), received);
    if (!turn) return;
    this.#port.write(turn.outgoing);
    if (turn.shown.length > 0) {
      this.#playground.terminal.write(turn.shown);
      this.#isMidLine = turn.shown.at(-1) !== "\n".charCodeAt(0);
    }
    this.#bar.draw(turn);
    // A line that runs on may want keys.
    if (turn.running && turn.running !== this.#runningLine) this.#playground.terminal.focus();
    this.#runningLine = turn.running;
    // Between the lines of a program it would show the compiler at work.
    if (!turn.isSending && JSON.stringify(turn.stack) !== JSON.stringify(this.#stack)) {
      this.#stack = turn.stack;
      this.#playground.panel("stack")?.draw();
    }
    clearTimeout(this.#timer);
    if (turn.deadline !== undefined)
      this.#timer = window.setTimeout(() => this.#turn(), Math.ceil(turn.deadline - performance.now()));
    if (turn.event) this.#hear(turn.event);
  }

  #hear(event: CableEvent): void {
    if (event.kind === "greeted") void attempt(() => this.#tryAndSend());
    else if (event.kind === "done") this.#print(" ok\n");
    else if (event.kind === "problem") this.#tell(event.problem);
  }

  async #tryAndSend(): Promise<void> {
    const [playground, run] = [this.#playground, this.#run];
    if (!run) return;
    const { signal } = run.trial;
    try {
      this.#print(`${this.#isMidLine ? "\n" : ""}${run.lines} `);
      playground.terminal.scrollToBottom();
      const text = [await borrowedSourceOf(playground, run.lines), run.lines].join("\n");
      const files = await playground.workspace.files();
      const job = signal.aborted ? undefined : this.#cable?.try_program(playground.forth, text, files);
      const script = job && (await complete(job, { signal }));
      if (script) this.#cable?.send(script);
      else if (!signal.aborted) this.#cable?.release();
    } catch (error) {
      this.#cable?.release();
      throw error;
    } finally {
      this.#turn();
    }
  }

  #tell({ message, cause, failure, isStop }: CableProblem): void {
    if (failure || isStop) this.#print(`${this.#isMidLine ? "\n" : ""}${message}\n`);
    else this.#playground.notify({ id: NOTICE, kind: "error", text: message });
    if (failure) this.#playground.emit("boardFailure", { failure, message: cause.replace(/\.$/, "") });
  }

  /** The page's own words, in italics so that nobody takes them for the board's. */
  #note(text: string): void {
    this.#print(`${this.#isMidLine ? "\n" : ""}\x1b[0;3m${text}\x1b[0m\n`);
  }

  #print(text: string): void {
    this.#playground.terminal.write(text);
    this.#isMidLine = !text.endsWith("\n");
  }
}
