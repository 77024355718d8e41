// Where the learner has got to. Each fact is a record of its own, so two tabs cannot undo each other's.
import type { Playground } from "../shell/playground";
import { recall } from "../shell/preferences";
import { COURSE, type Name, newName } from "../storage/database";
import { Events } from "../ui/events";
import { notify } from "../ui/notices";
import type { Course } from "./course";
import { digestOf } from "./lesson";

/** Version 1 was kept in local storage, which a browser writes to disk only now and then. It is still read. */
const VERSION_1 = "lessons.v1";

const currentName = ({ kind, title }: Course): string => (kind === "ours" ? "current" : `current.${digestOf(title)}`);

interface ProgressEvents {
  solved: undefined;
  /** Another tab, or "Use that version", has changed the answer with this id. */
  answer: string;
}

const ANSWER = "answer.";

export class Progress extends Events<ProgressEvents> {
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
    return this.#get(ANSWER + id) ?? "";
  }

  /** `shown` is what the box held before this edit. Any other version is one that the user has not seen, and is set aside. */
  keepAnswer(id: string, answer: string, shown = this.answer(id)): void {
    const setAsideIfUnseen = (old = ""): void => {
      if (old.trim() && old !== shown && old !== answer) this.#clash(id, old);
    };
    const known = this.answer(id);
    setAsideIfUnseen(known);
    this.#set(ANSWER + id, answer, (old) => old === known || setAsideIfUnseen(old));
  }

  #clash(id: string, lost: string): void {
    const reason = "Your answer to an exercise, changed in another tab";
    const setAside = (text: string): void =>
      this.#playground.workspace.store.write("oldFiles", COURSE, newName(), {
        text,
        savedAt: Date.now(),
        reason,
        name: "answer.fs",
      });
    setAside(lost);
    const run = (): void => {
      setAside(this.answer(id));
      this.keepAnswer(id, lost);
      this.emit("answer", id);
    };
    notify({
      kind: "warning",
      text: "This answer was also changed in another tab. That version is set aside, under Menu, Recover.",
      actions: [{ label: "Use that version", run }],
    });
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
    const { store } = this.#playground.workspace;
    for (const [name, { text }] of await store.read("progress", COURSE)) {
      // A write of this tab's that is on its way will find the other's, and set it aside.
      if (this.#facts.get(name) === text || store.isChanging({ table: "progress", drive: COURSE, name })) continue;
      this.#facts.set(name, text);
      if (String(name).startsWith(ANSWER)) this.emit("answer", String(name).slice(ANSWER.length));
    }
  }

  #get(name: string): string | undefined {
    return this.#facts.get(name) ?? recall(this.#playground, `${VERSION_1}.${name}`);
  }

  #set(name: string, text: string, replaced?: (old?: string) => unknown): void {
    if (this.#facts.get(name) === text) return;
    this.#facts.set(name, text);
    if (this.#playground.mode.embed) return;
    this.#playground.workspace.store.write(
      "progress",
      COURSE,
      name,
      { text },
      replaced && ((old) => replaced(old?.text)),
    );
  }
}
