// Judges an answer by running it on a copy of the learner's Forth.
import type { Outcome, Tools, Trial } from "../wasm/tali";
import { ANSWER, type Case } from "./lesson";

const LONGEST_QUOTE = 80;

/** Ends a check. Its message is Markdown-like: text in backticks is code. */
class WrongAnswer extends Error {}

const cut = (text: string): string => (text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
const quote = (text: string): string => `\`${cut(text.replace(/\s+/g, " ").replaceAll("`", "'"))}\``;
const describe = (stack: number[]): string => (stack.length > 0 ? quote(stack.join(" ")) : "nothing");
const same = (a: number[], b: number[]): boolean => a.join() === b.join();

function printedBy(line: string, { shown }: Outcome): string {
  const afterEcho = shown.startsWith(line) ? shown.slice(line.length + 1) : shown;
  return afterEcho.replace(/ (ok|compiled)\n$/, "");
}

function trouble(subject: string, outcome: Outcome, printed: string): string | undefined {
  if (outcome.undefinedName) {
    const spacing = /^[:;].|.;$|^[.s]"./.test(outcome.undefinedName) ? " Every word needs spaces around it." : "";
    return `Forth does not know ${quote(outcome.undefinedName)}.${spacing}`;
  }
  switch (outcome.ending) {
    case "failed":
      return printed.includes("Stack underflow")
        ? `${subject} takes more from the stack than is there. Does a word use up a number that you need again?`
        : `${subject} stops with an error: ${quote(printed.trim().slice(-LONGEST_QUOTE))}.`;
    case "endless":
      return `${subject} does not end. Can its loop ever finish?`;
    case "key":
      return `${subject} waits for a key, and should not.`;
    case "ended":
      return `${subject} ends Forth, and should not.`;
    default:
      return undefined;
  }
}

/** Types each line. Returns what they printed, and the stack after the last. */
function run(trial: Trial, source: string, subject: string): { printed: string; stack: number[] } {
  // An empty stack and decimal numbers, whatever came before.
  let outcome = trial.enter("decimal abort");
  let printed = "";
  for (const line of source.split("\n")) {
    outcome = trial.enter(line);
    printed += printedBy(line, outcome);
    const complaint = trouble(subject, outcome, printedBy(line, outcome));
    if (complaint) throw new WrongAnswer(complaint);
  }
  if (outcome.ending === "compiling") throw new WrongAnswer("The definition is still open. End it with `;`.");
  return { printed: printed.trim(), stack: outcome.stack };
}

function stackAdvice(expected: number[], stack: number[], printed: string): string {
  if (printed && stack.length < expected.length) return " Leave the result on the stack, and do not print it.";
  const extra = stack.length - expected.length;
  const isAmongThem = same(stack.slice(extra), expected) || same(stack.slice(0, expected.length), expected);
  if (extra > 0 && isAmongThem) return " Drop what is left over.";
  return same(stack.toReversed(), expected) ? " They are in the wrong order." : "";
}

function tryCase(trial: Trial, expected: Case, answer: string): void {
  const [given = "", rest] = expected.typed.split(ANSWER);
  const isPhrase = rest !== undefined;
  const subject = isPhrase ? `Given ${quote(given.trim())}, your answer` : quote(given);
  const { printed, stack } = run(trial, isPhrase ? [given, answer, rest].join("\n") : given, subject);
  const printing = `${subject} prints ${printed ? quote(printed) : "nothing"}, but should print`;
  if (expected.printed && printed !== expected.printed)
    throw new WrongAnswer(`${printing} ${quote(expected.printed)}.`);
  if (!same(stack, expected.stack)) {
    const advice = stackAdvice(expected.stack, stack, expected.printed ? "" : printed);
    throw new WrongAnswer(
      `${subject} leaves ${describe(stack)}, but should leave ${describe(expected.stack)}.${advice}`,
    );
  }
  if (printed !== expected.printed) throw new WrongAnswer(`${printing} nothing.`);
}

export const wantsPhrase = (cases: Case[]): boolean => cases.some(({ typed }) => typed.includes(ANSWER));

/** What is wrong with the answer, or nothing if it is right. Words defined at the console count as part of it. */
export function findFault(tools: Tools, cases: Case[], answer: string): string | undefined {
  const trial = tools.trial();
  try {
    if (!wantsPhrase(cases)) run(trial, answer, "Your answer");
    else if (!answer.trim()) return "Write your answer in the box first.";
    for (const expected of cases) tryCase(trial, expected, answer);
    return undefined;
  } catch (error) {
    if (error instanceof WrongAnswer) return error.message;
    throw error;
  } finally {
    trial.free();
  }
}
