// Where the learner has got to. Each fact is a record of its own, so two tabs cannot undo each other's.
import type { Playground } from "../shell/playground";
import { recall } from "../shell/preferences";
import { COURSE, type Name, newName } from "../storage/database";
import { Events } from "../ui/events";
import { notify } from "../ui/notices";
import { CourseText } from "../wasm/tali";
import { type Course, digestOf, keyOf, tasksOf } from "./course";

/** Version 1 was kept in local storage, which a browser writes to disk only now and then. It is still read. */
const VERSION_1 = "lessons.v1";

const currentName = ({ kind, title }: Course): string => (kind === "ours" ? "current" : `current.${digestOf(title)}`);

interface ProgressEvents {
  solved: undefined;
  /** Something other than typing in its box has changed the answer with this id. */
  answer: string;
  /** "Start afresh", or its Undo, has changed everything. */
  pupil: undefined;
}

const ANSWER = "answer.";
/** Set by "Start afresh", after which version 1 is no longer read. */
const AFRESH = "afresh";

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

  /** It passed its last check, and has not changed since. */
  isSolved(id: string): boolean {
    return Boolean(this.#get(`solved.${id}`));
  }

  /** It has passed at some time. */
  wasSolved(id: string): boolean {
    return this.#get(`solved.${id}`) !== undefined;
  }

  setSolved(id: string, isSolved: boolean): void {
    if (isSolved === this.isSolved(id)) return;
    this.#set(`solved.${id}`, isSolved ? "yes" : "");
    this.emit("solved", undefined);
  }

  /** The learner has typed in its box, or has pressed Check. */
  hasBegun(id: string): boolean {
    return this.#get(ANSWER + id) !== undefined || this.wasSolved(id);
  }

  /** The answers to a course, by the indices of its exercises. */
  boxesOf(course: Course): string[] {
    return tasksOf(course).map((task) => this.answer(keyOf(task)));
  }

  /** Earlier releases kept, out of sight, the console's definitions that an answer needed. They go into its box. */
  moveSupportIntoBoxes(course: Course): void {
    for (const task of tasksOf(course)) {
      const id = keyOf(task);
      const support = this.#get(`support.${id}`);
      if (!support) continue;
      const earlier = this.boxesOf(course).slice(0, task.exercise.index);
      this.#set(ANSWER + id, CourseText.with_support(this.answer(id), support, earlier));
      this.#set(`support.${id}`, "");
    }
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
    if (answer !== known) this.setSolved(id, false);
  }

  /** As if the learner had typed it. */
  replaceAnswer(id: string, answer: string): void {
    this.keepAnswer(id, answer);
    this.emit("answer", id);
  }

  /** Forgets every answer, ✓ and place, in all courses. Returns the function that undoes it. */
  clear(): () => void {
    const old = new Map(this.#facts);
    const answers = [...old].flatMap(([name, text]) => (String(name).startsWith(ANSWER) && text.trim() ? text : []));
    if (answers.length > 0) this.#setAside(answers.join("\n\n"), "The answers that Start afresh cleared");
    const become = (facts: Map<Name, string>): void => {
      for (const name of new Set([...this.#facts.keys(), ...facts.keys()])) this.#set(String(name), facts.get(name));
      this.emit("pupil", undefined);
    };
    become(new Map([[AFRESH, "yes"]]));
    return () => {
      // What the next pupil has typed meanwhile stays, unless it is in a box that the last one had filled.
      const typedSince = [...this.#facts].filter(([name]) => name !== AFRESH);
      become(new Map([...typedSince, ...old]));
    };
  }

  #setAside(text: string, reason: string): void {
    const file = { text, savedAt: Date.now(), reason, name: "answer.fs" };
    if (!this.#playground.mode.embed) this.#playground.workspace.store.write("oldFiles", COURSE, newName(), file);
  }

  #clash(id: string, lost: string): void {
    const setAside = (text: string): void => this.#setAside(text, "Your answer to an exercise, changed in another tab");
    setAside(lost);
    const run = (): void => {
      setAside(this.answer(id));
      this.replaceAnswer(id, lost);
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
    const stored = await store.read("progress", COURSE);
    for (const name of new Set([...this.#facts.keys(), ...stored.keys()])) {
      const text = stored.get(name)?.text;
      // A write of this tab's that is on its way will find the other's, and set it aside.
      if (this.#facts.get(name) === text || store.isChanging({ table: "progress", drive: COURSE, name })) continue;
      if (text === undefined) this.#facts.delete(name);
      else this.#facts.set(name, text);
      if (String(name).startsWith("solved.")) this.emit("solved", undefined);
      if (String(name).startsWith(ANSWER)) this.emit("answer", String(name).slice(ANSWER.length));
    }
  }

  #get(name: string): string | undefined {
    const fact = this.#facts.get(name);
    return fact ?? (this.#facts.get(AFRESH) ? undefined : recall(this.#playground, `${VERSION_1}.${name}`));
  }

  #set(name: string, text: string | undefined, replaced?: (old?: string) => unknown): void {
    if (this.#facts.get(name) === text) return;
    if (text === undefined) this.#facts.delete(name);
    else this.#facts.set(name, text);
    if (this.#playground.mode.embed) return;
    this.#playground.workspace.store.write(
      "progress",
      COURSE,
      name,
      text === undefined ? undefined : { text },
      replaced && ((old) => replaced(old?.text)),
    );
  }
}
