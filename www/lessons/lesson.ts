// Lessons, read from Markdown. docs/reference/lesson-files.md describes the form.
import { Lexer, type Token, type Tokens } from "marked";
import { type Checks, checksIn, type Exchange, exchangesIn, type Problem } from "./fences";

export interface Prose {
  kind: "prose";
  token: Token;
}

export interface Example {
  kind: "example";
  exchanges: Exchange[];
}

export interface Exercise extends Checks {
  kind: "exercise";
  line: number;
  /** From 1, within its lesson. */
  number: number;
  title: string;
  task: (Prose | Example)[];
  /** Stands for the task's words, so that an answer finds its exercise after others have been moved. */
  digest: string;
  hint: Token[];
  /** The whole Solution section. */
  explanation: Token[];
  /** Its first fence. */
  solution?: string;
}

export interface Lesson {
  title: string;
  parts: (Prose | Example | Exercise)[];
  exercises: Exercise[];
  problems: Problem[];
  markdown: string;
  withoutSolutions: string;
}

/** A heading, if there is one, and all up to the next. */
interface Section {
  heading?: Tokens.Heading;
  blocks: { token: Token; line: number }[];
}

const MOST_CHARACTERS = 256 * 1024;
/** The Markdown reader slows down, and at last overflows its stack, on lists and quotes nested without end. */
const TOO_DEEP = /^(?:[ \t]*(?:>|[-+*][ \t]|\d+[.)][ \t])){20}|^[ \t]{80,}(?:[-+*]|\d+[.)])[ \t]/m;
/** Markdown wants a plain space after a heading's marks. Without one, a solution would be shown as text. */
const LOOSE_HEADING = /^( {0,3}#{1,6})(?! )[\p{Zs}\p{Cf}]+|^(#{2,6})(?=(?:solution|hint|exercise)s?\b)/gimu;

const isFence = (token: Token): token is Tokens.Code => token.type === "code";
const languageOf = ({ lang = "" }: Tokens.Code): string => lang.toLowerCase().split(/\s/)[0] ?? "";
const isChecks = (token: Token): token is Tokens.Code => isFence(token) && languageOf(token) === "forth-checks";

/** FNV-1a, twice over. */
export function digestOf(text: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (const character of text) {
    low = Math.imul(low ^ (character.codePointAt(0) ?? 0), 0x01000193);
    high = Math.imul(high ^ low, 0x01000193);
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}

function sectionsOf(markdown: string): Section[] {
  const sections: Section[] = [];
  let line = 1;
  // The text inside each block is read when it is shown.
  for (const token of new Lexer().blockTokens(markdown, [])) {
    if (token.type === "heading") sections.push({ heading: token as Tokens.Heading, blocks: [] });
    else if (sections.length === 0 && token.type !== "space") sections.push({ blocks: [] });
    sections.at(-1)?.blocks.push({ token, line });
    line += token.raw.split("\n").length - 1;
  }
  return sections;
}

function partOf(token: Token, line: number): Prose | Example {
  const isExample = isFence(token) && ["", "forth", "forth-session"].includes(languageOf(token));
  const exchanges = isExample ? exchangesIn(token.text, line + (token.codeBlockStyle ? 0 : 1)) : [];
  return exchanges.length > 0 ? { kind: "example", exchanges } : { kind: "prose", token };
}

type Role = "text" | "task" | "hint" | "solution";

class LessonParser {
  readonly lessons: Lesson[] = [];
  #role: Role = "text";
  /** That of the heading which began the role. A deeper heading goes on with it. */
  #depth = 0;

  read({ heading, blocks }: Section): void {
    const isSignpost = this.#follow(heading, blocks);
    const lesson = this.#lesson;
    for (const { token, line } of blocks) {
      if (isChecks(token) && this.#role === "text") this.#beginExercise("", line);
      lesson.markdown += token.raw;
      if (this.#role !== "solution" || isChecks(token)) lesson.withoutSolutions += token.raw;
      if (token.type !== "space" && !(isSignpost && token === heading)) this.#place(token, line);
    }
  }

  get #lesson(): Lesson {
    return this.lessons.at(-1) ?? this.#beginLesson("Lesson");
  }

  /** Whether the heading begins a lesson, an exercise, a hint or a solution, and so is not part of the text. */
  #follow(heading: Tokens.Heading | undefined, blocks: Section["blocks"]): boolean {
    if (!heading) return false;
    const { depth } = heading;
    const title = heading.text.replace(/^[*_]+(?=\w)|(?<=\w)[*_]+$/g, "");
    const exercise = this.lessons.at(-1)?.exercises.at(-1);
    const isInside = this.#role !== "text" && depth > this.#depth;
    // A lesson may well be called "Solutions of equations".
    const signs = depth === 1 ? /^(exercise|hint|solution)\s*\d*$/i : /^(exercise\b|hints?\b|solutions?\b)/i;
    const sign = signs.exec(title)?.[1]?.toLowerCase().replace(/s$/, "");
    const hasChecks = blocks.some(({ token }) => isChecks(token));
    const line = blocks[0]?.line ?? 1;
    if (exercise && (sign === "hint" || sign === "solution")) {
      if (isInside && this.#role === "solution") return false;
      this.#role = sign;
    } else if (sign === "exercise") this.#beginExercise(title.replace(/^exercise\s*\d*\s*[-:.–—]?\s*/i, ""), line);
    else if (depth === 1 || this.lessons.length === 0) this.#beginLesson(title.replaceAll("`", "") || "Lesson");
    else if (hasChecks && !(isInside && exercise?.cases.length === 0)) this.#beginExercise(title, line);
    else {
      if (!isInside) this.#role = "text";
      return false;
    }
    this.#depth = depth;
    return true;
  }

  #beginLesson(title: string): Lesson {
    const lesson = { title, parts: [], exercises: [], problems: [], markdown: "", withoutSolutions: "" };
    this.lessons.push(lesson);
    this.#role = "text";
    return lesson;
  }

  #beginExercise(title: string, line: number): void {
    const { exercises, parts } = this.#lesson;
    const number = exercises.length + 1;
    const empty = { task: [], digest: "", cases: [], rules: [], hint: [], explanation: [] };
    const exercise: Exercise = { kind: "exercise", line, number, title, ...empty };
    exercises.push(exercise);
    parts.push(exercise);
    [this.#role, this.#depth] = ["task", Math.max(2, this.#depth)];
  }

  #place(token: Token, line: number): void {
    const { parts, exercises, problems } = this.#lesson;
    const exercise = exercises.at(-1);
    if (!exercise || this.#role === "text") parts.push(partOf(token, line));
    else if (isChecks(token)) {
      const { cases, rules } = checksIn(token.text, line + 1, problems);
      exercise.cases = exercise.cases.concat(cases);
      exercise.rules = exercise.rules.concat(rules);
    } else if (this.#role === "hint") exercise.hint.push(token);
    else if (this.#role === "solution") {
      exercise.explanation.push(token);
      if (isFence(token)) exercise.solution ??= token.text;
    } else {
      exercise.task.push(partOf(token, line));
      exercise.digest = digestOf(exercise.digest + token.raw.replace(/\s+/g, ""));
    }
  }
}

/** Each heading of the first level begins a lesson. Throws, with words for the user, if the text is past a limit. */
export function readLessons(markdown: string): Lesson[] {
  if (markdown.length > MOST_CHARACTERS) throw new Error("A file of lessons may have at most 262,144 characters.");
  const text = markdown
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(LOOSE_HEADING, "$1$2 ");
  if (TOO_DEEP.test(text))
    throw new Error("This lesson has lists or quotations nested about 20 deep, which is too many.");
  const parser = new LessonParser();
  for (const section of sectionsOf(text)) parser.read(section);
  return parser.lessons;
}

/** The examples of a lesson that come before one of its examples or exercises. */
export function examplesBefore(lesson: Lesson, end?: Example | Exercise): Example[] {
  const parts = lesson.parts.flatMap((part) => (part.kind === "exercise" ? [...part.task, part] : [part]));
  return parts.slice(0, end ? parts.indexOf(end) : undefined).filter((part) => part.kind === "example");
}

export const textOf = ({ exchanges }: Example): string => exchanges.map(({ typed }) => typed).join("\n");
