// The one Forth of a page's snippets. It runs one of them at a time, in turns so short that the page stays alive.
import { fetchLibrary } from "../libraries";
import { complete } from "../shell/job";
import init, { addPart, Forth, Snippets, type Wait } from "../wasm/tali";
import type { Card } from "./card";
import type { Media } from "./media";
import type { Narration } from "./narration";
import { type EarlierSnippet, Result, type State } from "./result";

const TURN_MS = 8;
/** A timer that fires this late at most is made up for, so that a program's many short waits add up. */
const CATCH_UP_MS = 50;

export interface Snippet {
  card: Card;
  /** Nothing, if it stands alone. */
  earlier?: EarlierSnippet[];
}

const textsOf = (snippets: EarlierSnippet[]): string[] => snippets.map(({ text }) => text);
const sleep = (milliseconds: number): Promise<void> => new Promise((resume) => setTimeout(resume, milliseconds));

function messageOf(error: unknown): string {
  if (error instanceof TypeError) return "A part of Forth did not load. Check the connection, and reload the page.";
  if (error instanceof WebAssembly.RuntimeError) return "The emulator has crashed. Reload the page.";
  return `This cannot be run. ${error instanceof Error ? error.message : error}`;
}

export class Engine {
  readonly #forth = new Forth({ hear() {} });
  readonly #snippets = new Snippets(this.#forth);
  readonly #results = new WeakMap<Card, Result>();
  #current?: Result;
  #state: State = "done";
  /** Counts what the reader has asked for, so that work for an earlier request can tell that it is overtaken. */
  #request = 0;
  #isDrawDue = false;
  #narration?: Narration;
  #media?: Media;
  #mediaLoading?: Promise<unknown>;

  async run({ card, earlier }: Snippet, stepping: boolean): Promise<void> {
    const result = this.#resultOf(card);
    await this.#attempt(card, async () => {
      if (stepping) await this.#loadNarration();
      const goesOn = result === this.#current && (stepping ? this.#state !== "done" : this.#state === "paused");
      if (!goesOn) {
        this.#stop(result === this.#current);
        this.#snippets.start(earlier && textsOf(earlier), card.text);
        this.#current = result;
        result.begin(earlier ?? []);
      }
      if (stepping) {
        this.#narration?.follow(result);
        this.#snippets.step();
      } else {
        this.#narration?.end();
        this.#snippets.resume();
      }
      await this.#drive();
    });
  }

  /** The fragment of a link that opens the snippet in the playground. */
  linkTo({ card, earlier = [] }: Snippet): Promise<string | undefined> {
    return this.#attempt(card, async () => {
      const program = await complete(this.#snippets.program(textsOf(earlier), card.text));
      return `file=${encodeURIComponent(program ?? "")}`;
    });
  }

  #resultOf(card: Card): Result {
    const known = this.#results.get(card);
    if (known) return known;
    const result = new Result(card, this.#forth, {
      back: () => this.#attempt(card, () => this.#back(result)),
      stop: () => this.#stop(),
      type: (keys) => {
        if (result !== this.#current || this.#state === "paused") return;
        this.#snippets.type_keys(keys);
        if (this.#state === "key") void this.#attempt(card, () => this.#drive());
      },
    });
    card.onedit = () => {
      if (result === this.#current) this.#stop();
      result.dropMends();
      // What it printed belongs to the text as it was.
      if (card.editedText === undefined) result.clear();
    };
    this.#results.set(card, result);
    return result;
  }

  async #attempt<T>(card: Card, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      card.say(messageOf(error), true);
      if (card === this.#current?.card) this.#stop();
      return undefined;
    }
  }

  async #loadNarration(): Promise<void> {
    if (this.#narration) return;
    const narration = await (await import("./narration")).narrationOf(this.#forth, this.#snippets);
    this.#narration ??= narration;
  }

  #stop(isRestart = false): void {
    this.#request++;
    this.#narration?.end();
    this.#media?.end();
    if (!isRestart) this.#current?.release(this.#state);
    [this.#current, this.#state] = [undefined, "done"];
    this.#snippets.stop();
  }

  async #back(result: Result): Promise<void> {
    await this.#loadNarration();
    if (result !== this.#current) return;
    this.#request++;
    this.#narration?.follow(result);
    while (this.#snippets.step_back().kind === "betweenLines") this.#narration?.passPrompt();
    await this.#drive();
  }

  /** Runs Forth until it waits for the reader. */
  async #drive(): Promise<void> {
    const request = ++this.#request;
    let [turnBegan, wakeAt] = [performance.now(), 0];
    this.#state = "running";
    while (request === this.#request) {
      const wait = this.#snippets.advance(TURN_MS);
      if (wait.kind === "key" || wait.kind === "paused" || wait.kind === "done") return this.#settle(wait.kind);
      if (wait.kind === "betweenLines") this.#narration?.passPrompt();
      this.#drawSoon();
      const now = performance.now();
      if (wait.kind === "library") {
        const text = await fetchLibrary(wait.value);
        if (request === this.#request) this.#snippets.provide_library(text);
      }
      wakeAt = this.#endOf(wait, now, wakeAt);
      if (wakeAt > now || now - turnBegan >= TURN_MS) {
        await sleep(wakeAt - now);
        turnBegan = performance.now();
      }
    }
  }

  #endOf(wait: Wait, now: number, lastEnd: number): number {
    if (wait.kind === "frame") return now + this.#snippets.time_to_frame(now);
    return wait.kind === "sleep" ? (now - lastEnd < CATCH_UP_MS ? lastEnd : now) + wait.value : lastEnd;
  }

  async #settle(state: State): Promise<void> {
    const [request, result] = [this.#request, this.#current];
    this.#state = state;
    this.#draw();
    this.#narration?.tell(state);
    if (state !== "done" || !this.#snippets.report()?.hasFailed) return;
    // Without a connection there are no remarks, which is not worth a message.
    const remarksOn = await import("./remarks").then(({ load }) => load()).catch(() => undefined);
    if (remarksOn && request === this.#request) result?.remark(remarksOn(this.#snippets));
  }

  #drawSoon(): void {
    if (this.#isDrawDue) return;
    this.#isDrawDue = true;
    requestAnimationFrame(() => {
      this.#isDrawDue = false;
      if (this.#state === "running") this.#draw();
    });
  }

  #draw(): void {
    const [result, report] = [this.#current, this.#snippets.report()];
    if (!result) return;
    result.draw(this.#state, report);
    if (report) this.#media?.follow(result, report, this.#state);
    if (report && (report.hasDrawn || report.readsControls || this.#forth.wants_speaker()))
      this.#mediaLoading ??= this.#loadMedia(result.card);
  }

  async #loadMedia(card: Card): Promise<void> {
    this.#media = await this.#attempt(card, async () => (await import("./media")).mediaOf(this.#forth));
    const report = this.#snippets.report();
    if (!this.#media) this.#mediaLoading = undefined;
    else if (this.#current && report) this.#media.follow(this.#current, report, this.#state);
  }
}

/** embed.js downloads the two parts of the wasm together with this script. */
export async function start(first: WebAssembly.Module, part: WebAssembly.Module): Promise<Engine> {
  await init({ module_or_path: first });
  await addPart(part);
  return new Engine();
}
