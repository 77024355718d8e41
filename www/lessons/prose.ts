// Lesson text as elements. A lesson may be a stranger's, so its HTML, links and pictures are shown as text.
import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { el } from "../ui/dom";

type Content = (Node | string)[];

/** The time to find emphasis grows faster than the text, so a longer paragraph is shown plain. */
const LONGEST_STYLED = 3000;

function span(token: MarkedToken): Content {
  const inner = (tokens: Token[]): Content => (tokens as MarkedToken[]).flatMap(span);
  switch (token.type) {
    case "strong":
    case "em":
    case "del":
      return [el(token.type, {}, ...inner(token.tokens))];
    case "codespan":
      return [el("code", {}, token.text)];
    case "br":
      return [el("br")];
    case "escape":
      return [token.text];
    case "link":
      return token.raw.startsWith("[") ? [...inner(token.tokens), ` (${token.href})`] : [token.raw];
    default:
      return [token.raw];
  }
}

export function inline(text: string): Content {
  return text.length > LONGEST_STYLED ? [text] : (Lexer.lexInline(text) as MarkedToken[]).flatMap(span);
}

function table({ header, rows }: Tokens.Table): HTMLElement {
  const row = (tag: "th" | "td", cells: Tokens.TableCell[]): HTMLElement =>
    el("tr", {}, ...cells.map(({ text }) => el(tag, {}, ...inline(text))));
  return el("table", {}, row("th", header), ...rows.map((cells) => row("td", cells)));
}

export function prose(block: Token): Node | string {
  const token = block as MarkedToken;
  switch (token.type) {
    case "space":
      return "";
    case "paragraph":
      return el("p", {}, ...inline(token.text));
    case "text":
      return el("span", {}, ...inline(token.text));
    case "heading":
      return el(token.depth > 2 ? "h5" : "h4", {}, ...inline(token.text));
    case "list": {
      const items = token.items.map(({ tokens }) => el("li", {}, ...tokens.map(prose)));
      return token.ordered ? el("ol", { start: token.start || 1 }, ...items) : el("ul", {}, ...items);
    }
    case "blockquote":
      return el("blockquote", {}, ...token.tokens.map(prose));
    case "code":
      return el("pre", {}, token.text);
    case "table":
      return table(token);
    case "hr":
      return el("hr");
    case "checkbox":
      return token.raw;
    default:
      return el("p", {}, token.raw);
  }
}

/** Text in backticks becomes code. Nothing else is markup, since a message quotes the learner. */
export function withCode(message: string): Content {
  return message.split("`").map((part, index) => (index % 2 ? el("code", {}, part) : part));
}
