// Where the learner has got to. Each fact is a record of its own, so two tabs cannot undo each other's.
import type { Playground } from "../shell/playground";
import { recall } from "../shell/preferences";
import type { Name } from "../storage/database";
import { Events } from "../ui/events";
import type { Course } from "./course";
import { digestOf } from "./lesson";

/** Version 1 was kept in local storage, which a browser writes to disk only now and then. It is still read. */
const VERSION_1 = "lessons.v1";
const COURSE = "course";

const currentName = ({ kind, title }: Course): string => (kind === "ours" ? "current" : `current.${digestOf(title)}`);

export class Progress extends Events<{ solved: undefined }> {
  static #loading?: Promise<Progress>;
  readonly #playground: Playground;
  readonly #facts = new Map<Name, string>();

  private constructor(playground: Playground) {
    super();
    this.#playground = playground;
  }

  static of(playground: Playground): Promise<Progress> {
    Progress.#loading ??= new Progress(playground).#start();
    return Progress.#loading;
  }

  /** The id of the lesson that was last shown. */
  currentIn(course: Course): string | undefined {
    return this.#get(currentName(course));
  }

  keepCurrent(course: Course, id: string): void {
    this.#set(currentName(course), id);
  }

  /** The number of the exercise that was last shown, among those that begin with this one. */
  placeIn(id: string): string | undefined {
    return this.#get(`place.${id}`);
  }

  keepPlace(id: string, number: string): void {
    this.#set(`place.${id}`, number);
  }

  isSolved(id: string): boolean {
    return this.#get(`solved.${id}`) !== undefined;
  }

  markSolved(id: string): void {
    this.#set(`solved.${id}`, "yes");
    this.emit("solved", undefined);
  }

  /** The definitions from the console or the editor that the answer needed when it was last checked. */
  support(id: string): string {
    return this.#get(`support.${id}`) ?? "";
  }

  keepSupport(id: string, source: string): void {
    if (source !== this.support(id)) this.#set(`support.${id}`, source);
  }

  answer(id: string): string {
    return this.#get(`answer.${id}`) ?? "";
  }

  keepAnswer(id: string, answer: string): void {
    this.#set(`answer.${id}`, answer);
  }

  async #start(): Promise<Progress> {
    if (this.#playground.mode.embed) return this;
    this.#playground.workspace.store.on("elsewhere", (keys) => {
      if (keys.some(({ table, drive }) => table === "progress" && drive === COURSE)) void this.#read();
    });
    await this.#read();
    return this;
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
