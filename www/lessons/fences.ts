// The two kinds of fence in a lesson: an example to type, and the checks of an exercise.
// The formats part of the wasm must be loaded, since it reads the Forth in them.
import { formats } from "../wasm/tali";

/** Something for the author to mend. */
export interface Problem {
  line: number;
  text: string;
}

/** A line to type, and what it prints. */
export interface Exchange {
  line: number;
  typed: string;
  printed: string;
}

/** A line that tests an answer. */
export interface Case extends Exchange {
  /** What it leaves, the deepest first. */
  stack: number[];
  /** The author's word to a learner whose answer fails it. */
  advice?: string;
}

/** Words that an answer must, or must not, have in this order. */
export interface Rule {
  isWanted: boolean;
  words: string;
  advice?: string;
}

export interface Checks {
  cases: Case[];
  rules: Rule[];
}

/** In a case, this stands for the answer, which is then a phrase and not a definition. */
export const ANSWER = "…";

/** Cuts the text at the first `sign` that is not inside a Forth string. */
function cutAt(text: string, sign: RegExp): [before: string, after?: string] {
  const found = sign.exec(formats.mask_strings(text));
  return found ? [text.slice(0, found.index), text.slice(found.index + found[0].length)] : [text];
}

/** `firstLine` is the number, in the file, of the fence's first line. */
export function exchangesIn(fence: string, firstLine: number): Exchange[] {
  const exchanges: Exchange[] = [];
  for (const [index, text] of fence.split("\n").entries()) {
    const [typed, printed] = cutAt(text, text.includes("⇒") ? /⇒/ : /(?<=^|\s)=>(?=\s|$)/);
    const previous = exchanges.at(-1);
    if (typed.trim())
      exchanges.push({ line: firstLine + index, typed: typed.trimEnd(), printed: printed?.trim() ?? "" });
    else if (previous && printed?.trim()) previous.printed = `${previous.printed}\n${printed.trim()}`.trim();
  }
  return exchanges;
}

export function checksIn(fence: string, firstLine: number, problems: Problem[]): Checks {
  const checks: Checks = { cases: [], rules: [] };
  let advice: string | undefined;
  for (const { line, typed: written, printed } of exchangesIn(fence, firstLine)) {
    // A word processor makes a long dash of the hyphen in `->`, too.
    const text = formats.tidy(written.replace(/(?<=^|\s)—>(?=\s|$)/g, "->"));
    const [, comment] = /^\s*\\\s+(.*)/.exec(text) ?? [];
    const [, rule, words = ""] = /^\s*(uses|avoids):\s+(.*)/i.exec(text) ?? [];
    if (rule) checks.rules.push({ isWanted: rule.toLowerCase() === "uses", words, advice });
    else if (!comment) {
      const [typed, cells = ""] = cutAt(text, /(?<=^|\s)(->|→)(?!.*\s(->|→))/);
      const expected = cells.split(/\s+/).filter(Boolean);
      const wrong = expected.find((cell) => formats.cell_of(cell) === undefined);
      if (wrong) problems.push({ line, text: `\`${wrong}\` is not a number that fits a cell, so no answer can pass.` });
      const phrase = cutAt(typed.trim(), /(?<=^|\s)\.\.\.(?=\s|$)/).join(ANSWER);
      checks.cases.push({
        line,
        typed: phrase,
        printed,
        stack: expected.map((cell) => formats.cell_of(cell) ?? Number.NaN),
        advice,
      });
    }
    advice = comment;
  }
  return checks;
}

/** The lines that a case types: those before the answer and after it, or its only one. */
export function aroundAnswer({ typed }: Case): [before: string, after?: string] {
  const [before, after] = cutAt(typed, /…/);
  return [before.trim(), after?.trim()];
}

export const wantsPhrase = ({ cases }: Checks): boolean => cases.some((test) => aroundAnswer(test)[1] !== undefined);
