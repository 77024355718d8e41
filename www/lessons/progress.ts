// Where the learner has got to. Each fact is a record of its own, so two tabs cannot undo each other's.
import type { Playground } from "../shell/playground";
import { recall } from "../shell/preferences";
import type { Name } from "../storage/database";

/** Version 1 was kept in local storage, which a browser writes to disk only now and then. It is still read. */
const VERSION_1 = "lessons.v1";
const COURSE = "course";

export class Progress {
  readonly #playground: Playground;
  readonly #facts = new Map<Name, string>();

  private constructor(playground: Playground) {
    this.#playground = playground;
  }

  static async load(playground: Playground): Promise<Progress> {
    const progress = new Progress(playground);
    if (playground.mode.embed) return progress;
    playground.workspace.store.on("elsewhere", (keys) => {
      if (keys.some(({ table }) => table === "progress")) void progress.#read();
    });
    await progress.#read();
    return progress;
  }

  get current(): string | undefined {
    return this.#get("current");
  }

  set current(id: string) {
    this.#set("current", id);
  }

  isSolved(id: string): boolean {
    return this.#get(`solved.${id}`) !== undefined;
  }

  markSolved(id: string): void {
    this.#set(`solved.${id}`, "yes");
  }

  answer(id: string): string {
    return this.#get(`answer.${id}`) ?? "";
  }

  keepAnswer(id: string, answer: string): void {
    this.#set(`answer.${id}`, answer);
  }

  async #read(): Promise<void> {
    const records = await this.#playground.workspace.store.read("progress", COURSE);
    for (const [name, { text }] of records) this.#facts.set(name, text);
  }

  #get(name: string): string | undefined {
    return this.#facts.get(name) ?? recall(this.#playground, `${VERSION_1}.${name}`);
  }

  #set(name: string, text: string): void {
    if (this.#facts.get(name) === text) return;
    this.#facts.set(name, text);
    if (!this.#playground.mode.embed) this.#playground.workspace.store.write("progress", COURSE, name, { text });
  }
}
