// The hand-ins that a teacher has collected. They are kept in the browser until the teacher clears them.
// Each is a record, in the form that src/course/links.rs gives it.
import type { Link } from "../formats/formats";
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { Events } from "../ui/events";
import { type Course, digestOf, loadReader, ownCourseIn } from "./course";

const CLASS = "class";
const MOST_RECORDS = 5000;
const LESSON_LINK = "lesson link";

/** Opening a pupil's link closes the teacher's own, whose lessons the table still needs. */
export function rememberLessonLink(playground: Playground, { fields, files }: Link): void {
  remember(playground, LESSON_LINK, JSON.stringify({ fields, files }));
}

export function lastLinkedCourse(playground: Playground): Course | undefined {
  try {
    return ownCourseIn(JSON.parse(recall(playground, LESSON_LINK) ?? "{}"));
  } catch {
    return undefined;
  }
}

export class Roll extends Events<{ change: undefined }> {
  static #loading?: Promise<Roll>;
  readonly #playground: Playground;
  #records = new Map<string, string>();

  private constructor(playground: Playground) {
    super();
    this.#playground = playground;
  }

  static of(playground: Playground): Promise<Roll> {
    Roll.#loading ??= new Roll(playground).#start();
    return Roll.#loading.then((roll) => loadReader().then(() => roll));
  }

  /** Each with its key. */
  records(): [key: string, record: string][] {
    return [...this.#records];
  }

  /** The `answers` field of a link is a record too. One that is already here is not added again. */
  add(records: string[]): void {
    if (this.#records.size + records.length > MOST_RECORDS)
      throw new Error("The table holds at most 5,000 hand-ins, so none of these was added. Clear it first.");
    for (const record of records) this.#put(digestOf(record), record);
  }

  /** Returns the function that undoes it. */
  remove(keys: string[]): () => void {
    const removed = this.records().filter(([key]) => keys.includes(key));
    for (const [key] of removed) this.#put(key, undefined);
    return () => {
      for (const [key, record] of removed) this.#put(key, record);
    };
  }

  #put(key: string, text: string | undefined): void {
    const { mode, workspace } = this.#playground;
    if (text === undefined) this.#records.delete(key);
    else this.#records.set(key, text);
    if (!mode.embed) workspace.store.write("progress", CLASS, key, text === undefined ? undefined : { text });
    this.emit("change", undefined);
  }

  async #start(): Promise<Roll> {
    const { mode, workspace } = this.#playground;
    if (mode.embed) return this;
    const read = async (): Promise<void> => {
      const stored = await workspace.store.read("progress", CLASS);
      this.#records = new Map([...stored].map(([key, { text }]) => [String(key), text]));
      this.emit("change", undefined);
    };
    workspace.store.on("elsewhere", (keys) => {
      if (keys.some(({ table, drive }) => table === "progress" && drive === CLASS)) void read();
    });
    await read();
    return this;
  }
}
