// Judges an answer by running it, and says what is wrong with it.
import { aroundAnswer, type Case, type Checks, type Rule, wantsPhrase } from "./fences";
import { passagesOf, wordsOf } from "./needs";
import { type Result, type Sandbox, visible } from "./sandbox";

export interface Fault {
  /** Text in backticks is code. */
  message: string;
  /** The test that failed, unless the answer failed before any. */
  test?: Case;
  isEndless?: boolean;
  breaksRule?: boolean;
}

const LONGEST_QUOTE = 80;
/** An empty stack and decimal numbers, whatever came before. */
const CLEAN_SLATE = "decimal abort";

const cut = (text: string): string => (text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
export const quote = (text: string): string =>
  text ? `\`${cut(text.replaceAll("\n", " ⏎ ").replaceAll("`", "'"))}\`` : "nothing";
const same = (a: number[], b: number[]): boolean => a.join() === b.join();

/** Why the source did not run to its end, if it did not. */
export function trouble(subject: string, { undefinedName, ending, printed }: Result): string | undefined {
  if (undefinedName) {
    const spacing = /^[:;].|.;$|^[.s]"./.test(undefinedName) ? " Every word needs spaces around it." : "";
    return `Forth does not know ${quote(undefinedName)}.${spacing}`;
  }
  switch (ending) {
    case "failed":
      return printed.includes("Stack underflow")
        ? `${subject} takes more from the stack than is there. Does a word use up a number that you need again?`
        : `${subject} stops with an error: ${quote(visible(printed).slice(-LONGEST_QUOTE))}.`;
    case "endless":
      return `${subject} does not end. Can its loop ever finish?`;
    case "key":
      return `${subject} waits for a key, and should not.`;
    case "ended":
      return `${subject} ends Forth, and should not.`;
    case "compiling":
      return "The definition is still open. End it with `;`, or with `end-code` if it began with `code`.";
    default:
      return undefined;
  }
}

function stackAdvice(expected: number[], stack: number[]): string {
  const extra = stack.length - expected.length;
  const isAmongThem = same(stack.slice(extra), expected) || same(stack.slice(0, expected.length), expected);
  if (extra > 0 && isAmongThem) return " Drop what is left over.";
  return same(stack.toReversed(), expected) ? " They are in the wrong order." : "";
}

/** `isLastToRun` says that the stack is as the learner's own code left it, and was not made by the test's later words. */
function difference(subject: string, test: Case, result: Result, isLastToRun: boolean): string | undefined {
  const [printed, { stack }] = [visible(result.printed), result];
  const printing = `${subject} prints ${quote(printed)}, but should print ${quote(test.printed)}.`;
  if (test.printed && printed !== test.printed) return printing;
  if (same(stack, test.stack)) return printed === test.printed ? undefined : printing;
  const leaving = `${subject} leaves ${quote(stack.join(" "))}, but should leave ${quote(test.stack.join(" "))}.`;
  const isPrintedInstead = printed !== test.printed && stack.length < test.stack.length;
  if (isPrintedInstead) return `${leaving} Leave the result on the stack, and do not print it.`;
  return isLastToRun || stack.length > test.stack.length ? leaving + stackAdvice(test.stack, stack) : leaving;
}

/** What a test types, with a phrase in its place. */
export function linesOf(test: Case, answer: string): string {
  const [before, after] = aroundAnswer(test);
  return after === undefined ? before : [before, answer, after].filter(Boolean).join("\n");
}

async function tryCase(sandbox: Sandbox, test: Case, answer: string, ownWords: string[]): Promise<Fault | undefined> {
  const [given, after] = aroundAnswer(test);
  const subject = after === undefined ? quote(given) : given ? `Given ${quote(given)}, your answer` : "Your answer";
  await sandbox.type(CLEAN_SLATE);
  const result = await sandbox.type(linesOf(test, answer));
  // Two calls of one word, as in `next next`, leave their results in an order that is not the word's doing.
  const calls = wordsOf(given).map((word) => ownWords.includes(word));
  const isLastToRun = after === undefined ? calls.indexOf(true) === calls.length - 1 : after === "";
  const message = trouble(subject, result) ?? difference(subject, test, result, isLastToRun);
  if (!message) return undefined;
  const advice = test.advice && !result.undefinedName ? ` ${test.advice}` : "";
  return { message: message + advice, test, isEndless: result.ending === "endless" };
}

function brokenRule(rules: Rule[], source: string): Fault | undefined {
  const spaced = (text: string): string => ` ${wordsOf(text).join(" ")} `;
  const rule = rules.find(({ words, isWanted }) => spaced(source).includes(spaced(words)) !== isWanted);
  if (!rule) return undefined;
  const demand = `${rule.isWanted ? "with" : "without"} ${quote(rule.words)}`;
  return {
    message: `Its results are good, but this exercise is to be done ${demand}. ${rule.advice ?? ""}`.trim(),
    breaksRule: true,
  };
}

export interface Answer {
  /** What is in the box, tidied. */
  text: string;
  /** The learner's definitions from elsewhere that it needs, which the sandbox already has. */
  support: string;
}

/** What is wrong with the answer, or nothing if it is right. */
export async function findFault(
  sandbox: Sandbox,
  checks: Checks,
  { text, support }: Answer,
): Promise<Fault | undefined> {
  const isPhrase = wantsPhrase(checks);
  if (isPhrase && !text.trim()) return { message: "Write your answer in the box first." };
  if (!isPhrase) {
    await sandbox.type(CLEAN_SLATE);
    const result = await sandbox.type(text);
    const message = trouble("Your answer", result);
    if (message) return { message, isEndless: result.ending === "endless" };
  }
  const source = `${support}\n${text}`;
  const ownWords = passagesOf(source).flatMap(({ defines }) => defines);
  for (const test of checks.cases) {
    const fault = await tryCase(sandbox, test, text, ownWords);
    if (fault) return fault;
  }
  return brokenRule(checks.rules, source);
}
