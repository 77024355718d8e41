// The objects that src/web/classroom makes.

/** What became of a line in a trial. */
export interface Outcome {
  ending: "done" | "failed" | "compiling" | "endless" | "key" | "ended";
  /** All that the console showed, with the echo and the "ok". */
  shown: string;
  /** Signed, the deepest first. */
  stack: number[];
  undefinedName?: string;
}

/** The text on either side of the cursor. */
export interface TypedLine {
  before: string;
  after: string;
}

export interface Stepping {
  /** The machine stops before each word. At the prompt it is not paused, since it reads keys. */
  on: boolean;
  paused: boolean;
  atBreakpoint: boolean;
  canStepBack: boolean;
}

/** The word that is next to run, in its source. */
export interface Excerpt {
  block?: number;
  file?: string;
  /** The line of the file. */
  line?: number;
  evaluated: boolean;
  definition?: string;
  before: string;
  word: string;
  after: string;
  compiling: boolean;
  /** The machine is inside the word, not before it. */
  started: boolean;
}

export interface Cell {
  address: number;
  /** Unsigned. */
  value: number;
  /** A held cell is one that optimised code has not stored yet. A system cell is the compiler's. */
  role: "live" | "held" | "system" | "popped";
  /** The word whose execution token or address the value is. */
  name?: string;
  isToken: boolean;
}

export interface Task {
  /** 0 is the console's. */
  number: number;
  running: boolean;
  /** Unsigned, the deepest first. */
  values: number[];
}

export interface Region {
  start: number;
  length: number;
  name: string;
  description: string;
}

export type ReturnEntry = { address: number } & (
  | { word: string }
  | { value: number }
  | { index: number; limit: number }
);

export type Registers = Record<"a" | "x" | "y" | "s" | "p" | "pc", number>;

export interface Instruction {
  address: number;
  bytes: number[];
  text: string;
  /** The source word that made it, or the word that it calls. */
  note: string;
  current: boolean;
}

export interface TraceRow {
  word: string;
  /** How many definitions it is inside. */
  depth: number;
  /** After the word: signed, the deepest first. */
  stack: number[];
  output: string;
  cycles: number;
  startsLine: boolean;
}

export interface UserWord {
  name: string;
  address: number;
  size: number;
  kind: string;
  inLibrary: boolean;
}
