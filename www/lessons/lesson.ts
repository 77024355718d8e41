// A lesson, read from its Markdown. docs/teaching.md describes the form.
import { lexer, type Token, type Tokens } from "marked";

/** A line to type, and what it prints. */
export interface Exchange {
  typed: string;
  printed: string;
}

/** A line that tests an answer. */
export interface Case extends Exchange {
  /** What it leaves, the deepest first. */
  stack: number[];
}

export interface Lesson {
  /** The file's name less its number, so that progress survives a change of order. */
  id: string;
  title: string;
  text: Token[];
  task: Token[];
  cases: Case[];
  hint: Token[];
  solution: string;
}

/** In a case, this stands for the answer, which is then a phrase and not a definition. */
export const ANSWER = "…";

const isFence = (token: Token): token is Tokens.Code => token.type === "code";

export function exchangesIn(fence: string): Exchange[] {
  return fence.split("\n").map((line) => {
    const [typed = "", printed = ""] = line.split("⇒").map((part) => part.trim());
    return { typed, printed };
  });
}

function caseFrom({ typed: line, printed }: Exchange): Case {
  const [typed = "", cells = ""] = line.split(" ->");
  return { typed, printed, stack: cells.split(" ").filter(Boolean).map(Number) };
}

export function readLesson(path: string, markdown: string): Lesson {
  const sections: { heading: string; tokens: Token[] }[] = [];
  for (const token of lexer(markdown)) {
    if (token.type === "heading") sections.push({ heading: token.text, tokens: [] });
    else sections.at(-1)?.tokens.push(token);
  }
  const [body, exercise, hint, solution] = sections;
  const checks = exercise?.tokens.find(isFence);
  const answer = solution?.tokens.find(isFence);
  if (!body || !exercise || !checks || !hint || !answer) throw new Error(`${path} is not a whole lesson.`);
  return {
    id: path.replace(/^.*\/\d+-|\.md$/g, ""),
    title: body.heading,
    text: body.tokens,
    task: exercise.tokens.filter((token) => token !== checks),
    cases: exchangesIn(checks.text).map(caseFrom),
    hint: hint.tokens,
    solution: answer.text,
  };
}
