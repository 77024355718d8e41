import { el } from "../ui/dom";

/** A sentence of the checker or the remarks, in which code stands between backticks. All of it stays text. */
export function prose(text: string): (Node | string)[] {
  // After code, a full stop would look like the word that prints.
  return text
    .replace(/`\.$/, "`")
    .split("`")
    .map((part, index) => (index % 2 === 1 ? el("code", {}, part) : part));
}
