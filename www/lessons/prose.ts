// Lesson text as elements. A lesson may be a stranger's, so a link is live only if it is https, and shows its host.
import { el } from "../ui/dom";
import type { Markup } from "../wasm/tali";

type Content = (Node | string)[];

const BARE_ADDRESS = /(https:\/\/[^\s<>"]*[^\s<>"'.,;:!?)\]])/i;

/** The host is the browser's own reading of the address, so look-alike letters show as punycode. */
function hostOf(address: string): string | undefined {
  try {
    const { protocol, host, username, password } = new URL(address);
    return protocol === "https:" && !username && !password ? host : undefined;
  } catch {
    return undefined;
  }
}

function link(href: string, label: Content): Content {
  const [host, text] = [hostOf(href), el("span", {}, ...label).textContent];
  if (!host) return text === href ? label : [...label, ` (${href})`];
  const anchor = el("a", { href, target: "_blank", rel: "noopener noreferrer", title: "Opens in a new tab" }, ...label);
  const showsHost = `${text}/`.startsWith(`https://${host}/`);
  if (!showsHost) anchor.append(" ", el("bdi", { className: "host" }, `(${host})`));
  return [anchor];
}

function draw(markup: Markup, findsLinks: boolean): Content {
  if (typeof markup === "string") {
    if (!findsLinks) return [markup];
    return markup.split(BARE_ADDRESS).flatMap((part, index) => (index % 2 ? link(part, [part]) : part));
  }
  const { tag, value, children } = markup;
  const content = children.flatMap((child) => draw(child, findsLinks && !["a", "code", "pre"].includes(tag)));
  if (tag === "a") return link(value, content);
  const element = document.createElement(tag);
  // A paragraph may have more parts than a call takes arguments.
  for (const part of content) element.append(part);
  if (element instanceof HTMLOListElement) element.start = Number(value);
  return [element];
}

export const prose = (markup: Markup): Content => draw(markup, true);

export const isHeading = (markup: Markup): boolean => typeof markup !== "string" && /^h\d/.test(markup.tag);

export function folded(title: string, content: Content): HTMLElement | "" {
  return content.length > 0 ? el("details", {}, el("summary", {}, title), ...content) : "";
}

/** Text in backticks becomes code. Nothing else is markup, since a message quotes the learner. */
export function withCode(message: string): Content {
  return message.split("`").map((part, index) => (index % 2 ? el("code", {}, part) : part));
}
