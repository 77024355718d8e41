// Lesson text as elements.
import type { Token } from "marked";
import { el } from "../ui/dom";

const TAGS = { paragraph: "p", strong: "strong", em: "em", codespan: "code" } as const;

export function prose(token: Token): Node | string {
  const tag = TAGS[token.type as keyof typeof TAGS];
  const text = "text" in token ? token.text : "";
  const children = "tokens" in token ? token.tokens?.map(prose) : undefined;
  return tag ? el(tag, {}, ...(children ?? [text])) : text;
}

/** Text in backticks becomes code. Nothing else is markup, since a message quotes the learner. */
export function withCode(message: string): (Node | string)[] {
  return message.split("`").map((part, index) => (index % 2 ? el("code", {}, part) : part));
}
