// A Vite plugin that puts the README and docs/ in the site, as the pages of manual/.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { Marked } from "marked";

const ROOT = join(import.meta.dirname, "../..");
const POLICY = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";
const read = (path) => readFileSync(join(ROOT, path));
const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Where a file of the project goes in the site. One that is no page or picture is shown as text. */
function placeOf(path) {
  if (path === "docs/README.md") return "manual/index.html";
  if (path === "README.md") return "manual/about.html";
  if (path === "CONTRIBUTING.md") return "manual/contributing.html";
  if (path.startsWith("docs/")) return path.replace("docs/", "manual/").replace(/\.md$/, ".html");
  return `manual/source/${path}.txt`;
}

/** As GitHub makes them, so that a link to a heading works in both places. */
function anchorOf(heading, taken) {
  const plain = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
  let anchor = plain;
  for (let count = 1; taken.has(anchor); count++) anchor = `${plain}-${count}`;
  taken.add(anchor);
  return anchor;
}

/** The page's HTML, its anchors, and the files of the project that it links to. */
function render(path) {
  const [anchors, links] = [new Set(), []];
  const relative = (place) => posix.relative(posix.dirname(placeOf(path)), place);
  const marked = new Marked({
    walkTokens(token) {
      if (!["link", "image"].includes(token.type) || /^\w+:/.test(token.href)) return;
      const [file, anchor] = token.href.split("#");
      const target = file ? posix.join(posix.dirname(path), file) : path;
      links.push({ target, anchor });
      token.href = relative(placeOf(target)) + (anchor ? `#${anchor}` : "");
    },
    renderer: {
      html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
      heading({ text, depth, tokens }) {
        return `<h${depth} id="${anchorOf(text, anchors)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    },
  });
  const markdown = read(path).toString();
  const body = marked.parse(markdown).replace(/<(table|pre)>/g, '<$1 tabindex="0">');
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(/^# (.*)/m.exec(markdown)?.[1].replaceAll("`", "") ?? path)}: the manual</title>
<link rel="icon" href="${relative("icon.svg")}">
<link rel="stylesheet" href="${relative("manual/manual.css")}">
<nav><a href="${relative("index.html")}">Open the playground</a> <a href="${relative("manual/index.html")}">Contents</a></nav>
<main>
${body}</main>
</html>
`;
  return { html, anchors, links };
}

export function manual() {
  return {
    name: "manual",
    apply: "build",
    generateBundle() {
      const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((path) => path.endsWith(".md"));
      const paths = ["README.md", "CONTRIBUTING.md", ...docs.map((path) => `docs/${path.replaceAll(sep, "/")}`)];
      const pages = new Map(paths.map((path) => [path, render(path)]));
      const files = new Map([["manual/manual.css", read("tools/manual/manual.css")]]);
      for (const [path, { html, links }] of pages) {
        files.set(placeOf(path), html);
        for (const { target, anchor } of links) {
          const isFile = existsSync(join(ROOT, target)) && statSync(join(ROOT, target)).isFile();
          if (!isFile || (anchor && !pages.get(target)?.anchors.has(anchor))) {
            this.warn(`${path} links to ${target}${anchor ? `#${anchor}` : ""}, which is not there.`);
          } else if (!pages.has(target)) files.set(placeOf(target), read(target));
        }
      }
      for (const [fileName, source] of files) this.emitFile({ type: "asset", fileName, source });
    },
  };
}
