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
