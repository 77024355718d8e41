// Turns one Markdown file of the project into HTML for the site.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";

export const ROOT = join(import.meta.dirname, "../..");
export const CONTENTS = "docs/README.md";
const SPECIAL_PLACES = { [CONTENTS]: "index.html", "README.md": "about.html", "CONTRIBUTING.md": "contributing.html" };

export const read = (path) => readFileSync(join(ROOT, path));
export const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Where a file of the project goes in the site's manual/. A file from outside docs/ is shown as text. */
export function placeOf(path) {
  if (path in SPECIAL_PLACES) return SPECIAL_PLACES[path];
  if (path.startsWith("docs/")) return path.replace("docs/", "").replace(/\.md$/, ".html");
  return `source/${path}.txt`;
}

/** The relative address that leads from one place in manual/ to another. */
export function addressOf(place, from, anchor) {
  const inSite = (path) => posix.join("/site/manual", path);
  return posix.relative(posix.dirname(inSite(from)), inSite(place)) + (anchor ? `#${anchor}` : "");
}

/** Makes a heading's anchor as GitHub does, so that a link to it works both there and on the site. */
function anchorOf(heading, earlier) {
  const plain = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
  let anchor = plain;
  for (let count = 1; earlier.some((other) => other.anchor === anchor); count++) anchor = `${plain}-${count}`;
  return anchor;
}

/** A page's HTML, with its headings and its links to files of the project. Each link names the section that it is in. */
export function readPage(path) {
  const [headings, links] = [[], []];
  const place = placeOf(path);
  let hasSnippets = false;
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === "heading") {
        token.anchor = anchorOf(token.text, headings);
        headings.push({ depth: token.depth, anchor: token.anchor, text: token.text.replaceAll("`", "") });
      } else if (["link", "image"].includes(token.type) && !/^\w+:/.test(token.href)) {
        const [file, anchor] = token.href.split("#");
        const target = file ? posix.join(posix.dirname(path), file) : path;
        links.push({ target, anchor, text: token.text, section: headings.at(-1) });
        token.href = addressOf(placeOf(target), place, anchor);
      }
    },
    renderer: {
      code({ lang = "", text }) {
        const [language, mark] = lang.split(" ");
        if (!["forth", "forth-session"].includes(language)) return false;
        hasSnippets = true;
        const attribute = mark ? ` data-forth="${escaped(mark)}"` : "";
        return `<pre tabindex="0"${attribute}><code class="language-forth">${escaped(text)}</code></pre>\n`;
      },
      html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
      heading({ anchor, depth, tokens }) {
        return `<h${depth} id="${anchor}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    },
  });
  // Tables and code can scroll sideways, so the keyboard has to reach them.
  const body = marked.parse(read(path).toString()).replace(/<(table|pre)>/g, '<$1 tabindex="0">');
  return { path, place, title: headings[0]?.text ?? path, body, headings, links, hasSnippets };
}
