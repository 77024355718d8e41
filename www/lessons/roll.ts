// The hand-ins that a teacher has collected. They are kept in the browser until the teacher clears them.
import { decodeLink } from "../formats/formats";
import type { Playground } from "../shell/playground";
import { Events } from "../ui/events";
import { messageOf } from "../ui/notices";
import { type HandedAnswer, type HandIn, LONGEST_NAME, readHandIn } from "./hand-in";
import { digestOf } from "./lesson";

/** A pupil's row. A link that could not be read has one too, so that the teacher knows whom to ask again. */
export type Row = { key: string; name: string } & ({ handIn: HandIn } | { problem: string });

const CLASS = "class";
const MOST_ROWS = 1000;
const LINK_START = /(?<![\w-])s\d+(?:=|%3D)/gi;

function rowOf(key: string, text: string): Row {
  const [, name = "", problem] = /^!(.*)\n(.*)/.exec(text) ?? [];
  try {
    const handIn = problem === undefined ? readHandIn(text) : undefined;
    return handIn ? { key, name: handIn.name, handIn } : { key, name, problem: problem ?? "" };
  } catch (error) {
    return { key, name: "Unknown", problem: messageOf(error) };
  }
}

/** `text` runs from the start of a link's data to the next link. Mail may have broken it over lines. */
function answersIn(text: string): string {
  const [word = ""] = text.split(/[\s"<>,;)]/, 1);
  let link: ReturnType<typeof decodeLink>;
  try {
    link = decodeLink(word);
  } catch {
    link = decodeLink(text.split(/\n\s*\n/, 1)[0] ?? "");
  }
  if (link?.fields?.answers === undefined) throw new Error("This link holds no answers. Ask for the one from Hand in.");
  return link.fields.answers;
}

export class Roll extends Events<{ change: undefined }> {
  static #loading?: Promise<Roll>;
  readonly #playground: Playground;
  #rows = new Map<string, Row>();

  private constructor(playground: Playground) {
    super();
    this.#playground = playground;
  }

  static of(playground: Playground): Promise<Roll> {
    Roll.#loading ??= new Roll(playground).#start();
    return Roll.#loading;
  }

  rows(): Row[] {
    return [...this.#rows.values()].sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
  }

  /** Takes the `answers` field of one link. A pupil's later hand-in counts before their earlier, exercise by exercise. */
  add(json: string): void {
    const handIn = readHandIn(json);
    const key = digestOf(`${handIn.browser} ${handIn.name}`);
    const known = this.#rows.get(key);
    const both = [...(known && "handIn" in known ? [known.handIn] : []), handIn].sort(
      (a, b) => a.handedAt - b.handedAt,
    );
    const placeOf = ({ lesson, number }: HandedAnswer): string => `${number} ${lesson}`;
    const [later = handIn, earlier] = both.reverse();
    const answeredAgain = new Set(later.answers.map(placeOf));
    const kept = earlier?.answers.filter((answer) => !answeredAgain.has(placeOf(answer))) ?? [];
    this.#put(key, JSON.stringify({ ...later, answers: [...later.answers, ...kept] }));
  }

  /** Takes every link in the text, and says how many there were. `source` names those that cannot be read. */
  addLinksIn(text: string, source = ""): number {
    const starts = Array.from(text.matchAll(LINK_START), ({ index }) => index);
    for (const [count, start] of starts.entries()) {
      const data = text.slice(start, starts[count + 1]);
      try {
        this.add(answersIn(data));
      } catch (error) {
        const before = text.slice(Math.max(text.lastIndexOf("\n", start) + 1, start - 500), start);
        const label = before
          .replace(/[\s:,;"]*\S*$/, "")
          .replace(/^"|\S*(?:s\d+=|:\/\/)\S*/g, "")
          .trim();
        this.addUnreadable(source || label || `Link ${count + 1}`, messageOf(error), data);
      }
    }
    return starts.length;
  }

  addUnreadable(name: string, problem: string, content = ""): void {
    const text = `!${name.replace(/\s+/g, " ").slice(0, LONGEST_NAME)}\n${problem}`;
    this.#put(digestOf(text + content.slice(0, 200)), text);
  }

  /** Returns the function that undoes it. */
  remove(rows: Row[]): () => void {
    for (const { key } of rows) this.#put(key, undefined);
    return () => {
      for (const row of rows)
        this.#put(row.key, "handIn" in row ? JSON.stringify(row.handIn) : `!${row.name}\n${row.problem}`);
    };
  }

  #put(key: string, text: string | undefined): void {
    const { mode, workspace } = this.#playground;
    if (text !== undefined && !this.#rows.has(key) && this.#rows.size >= MOST_ROWS) {
      throw new Error("The table holds at most 1,000 pupils. Clear it first.");
    }
    if (text === undefined) this.#rows.delete(key);
    else this.#rows.set(key, rowOf(key, text));
    if (!mode.embed) workspace.store.write("progress", CLASS, key, text === undefined ? undefined : { text });
    this.emit("change", undefined);
  }

  async #start(): Promise<Roll> {
    const { mode, workspace } = this.#playground;
    if (mode.embed) return this;
    const read = async (): Promise<void> => {
      const records = await workspace.store.read("progress", CLASS);
      this.#rows = new Map([...records].map(([key, { text }]) => [String(key), rowOf(String(key), text)]));
      this.emit("change", undefined);
    };
    workspace.store.on("elsewhere", (keys) => {
      if (keys.some(({ table, drive }) => table === "progress" && drive === CLASS)) void read();
    });
    await read();
    return this;
  }
}
