// A spare Forth, in which nothing can be harmed.
import { type TextFile, tidy } from "../formats/formats";
import { fetchLibrary, libraryPaths } from "../libraries";
import type { Playground } from "../shell/playground";
import { nextTask } from "../ui/next-task";
import type { Outcome, Trial } from "../wasm/tali";

export interface Result extends Outcome {
  /** Without the echo and the "ok". */
  printed: string;
}

/** After this long, the page gets a turn. */
const SLICE_MS = 30;
let lastTurn = 0;

async function letThePageRun(): Promise<void> {
  if (performance.now() - lastTurn < SLICE_MS) return;
  await nextTask();
  lastTurn = performance.now();
}

export const wentWrong = ({ ending }: Outcome): boolean => ending !== "done" && ending !== "compiling";

export class Sandbox {
  readonly #trial: Trial;
  /** What `include` finds beside the libraries. */
  readonly #files: TextFile[];

  constructor(trial: Trial, files: TextFile[]) {
    [this.#trial, this.#files] = [trial, files];
  }

  /** Types each line, up to the first that goes wrong. Gives the last one's outcome, with all that was printed. */
  async type(source: string): Promise<Result> {
    const [first = "", ...rest] = source.split("\n");
    let result = await this.#enter(first);
    for (const line of rest) {
      if (wentWrong(result)) break;
      const next = await this.#enter(line);
      result = { ...next, printed: result.printed + next.printed };
    }
    return result;
  }

  hasOwnWord(name: string): boolean {
    return this.#trial.has_own_word(name);
  }

  /** The same words, at the prompt, whatever this one is in the middle of. */
  copy(): Sandbox {
    return new Sandbox(this.#trial.copy(), this.#files);
  }

  free(): void {
    this.#trial.free();
  }

  /** Frees it once `use` is done with it. */
  async once<T>(use: (sandbox: Sandbox) => Promise<T>): Promise<T> {
    try {
      return await use(this);
    } finally {
      this.free();
    }
  }

  async #enter(line: string): Promise<Result> {
    await letThePageRun();
    let outcome = this.#trial.enter(line);
    while (outcome.ending === "file") outcome = this.#trial.provide_file(await this.#read(outcome.wantedFile ?? ""));
    const afterEcho = outcome.shown.startsWith(line) ? outcome.shown.slice(line.length + 1) : outcome.shown;
    return { ...outcome, printed: afterEcho.replace(/ (ok|compiled)\n$/, "") };
  }

  async #read(path: string): Promise<string | undefined> {
    const own = libraryPaths.includes(path)
      ? undefined
      : this.#files.find(({ name }) => [name, `${name}.fs`].some((it) => it.toLowerCase() === path));
    return own ? tidy(own.text) : fetchLibrary(path);
  }
}

/** A copy of the learner's Forth, with their files and an empty drive. */
export async function learnersSandbox(playground: Playground): Promise<Sandbox> {
  const tools = await playground.loadTools();
  const files = await playground.workspace.files();
  return new Sandbox(tools.trial(), files.all());
}

/** Printed text as it is compared. Blank lines, and blanks at either end of a line, do not count. */
export function visible(printed: string): string {
  const lines = printed.split("\n").map((line) => line.trim());
  return lines.filter(Boolean).join("\n");
}
