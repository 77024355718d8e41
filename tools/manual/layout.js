// The HTML around each page of the manual: its header, its navigation, and the links from its old addresses.
import { addressOf, escaped, placeOf } from "./markdown.js";

const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";

/** The manual's parts: each section of the contents page, with the pages that it links to. */
export function partsOf(contents) {
  const sections = contents.headings.filter(({ depth }) => depth === 2);
  return sections.map((section) => ({
    ...section,
    entries: contents.links.filter((link) => link.section === section),
  }));
}

function linkTo({ target, anchor, text }, from, attributes = "") {
  return `<a href="${addressOf(placeOf(target), from, anchor)}"${attributes}>${escaped(text)}</a>`;
}

const list = (items) => (items.length ? `<ul>\n${items.map((item) => `<li>${item}\n`).join("")}</ul>` : "");

/** Every part, folded except for the one that holds `page`, whose own sections are listed too. */
function navigation(page, parts) {
  const isCurrent = (entry) => entry.target === page.path;
  const sections = page.headings
    .filter(({ depth }) => depth === 2)
    .map(({ anchor, text }) => `<a href="#${anchor}">${escaped(text)}</a>`);
  const item = (entry) =>
    isCurrent(entry) ? linkTo(entry, page.place, ' aria-current="page"') + list(sections) : linkTo(entry, page.place);
  const folds = parts.map(
    ({ text, entries }) =>
      `<details${entries.some(isCurrent) ? " open" : ""}><summary>${escaped(text)}</summary>${list(entries.map(item))}</details>\n`,
  );
  return `<nav id="manual-contents" aria-label="Contents">\n${folds.join("")}</nav>`;
}

function neighbours(page, parts) {
  const entries = parts.flatMap((part) => part.entries);
  const index = entries.findIndex((entry) => entry.target === page.path);
  if (index < 0) return "";
  const link = (entry, label, rel) =>
    entry ? linkTo({ ...entry, text: `${label}: ${entry.text}` }, page.place, ` rel="${rel}"`) : "";
  return `<p class="neighbours">${link(entries[index - 1], "Previous", "prev")} ${link(entries[index + 1], "Next", "next")}</p>`;
}

/** forward.js follows one of these links. Without scripts, the reader does. */
function forwardingLinks(moves, place) {
  if (moves.length === 0) return "";
  const links = moves.map((move) => linkTo(move, place, ` data-was="${move.oldAnchor}"`));
  return `${list(links)}\n<script src="${addressOf("forward.js", place)}"></script>\n`;
}

function wholeDocument({ title, place }, body) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}: the manual</title>
<link rel="icon" href="${addressOf("../icon.svg", place)}">
<link rel="stylesheet" href="${addressOf("manual.css", place)}">
${body}
</html>
`;
}

/** `moves` are the sections that were once on this page. */
export function pageHtml(page, parts, moves) {
  const { place } = page;
  const snippetScript = `\n<script type="module" src="${addressOf("../embed.js", place)}"></script>`;
  return wholeDocument(
    page,
    `<header>
<a href="${addressOf("index.html", place)}">Manual</a>
<a href="#manual-contents" class="to-contents">Contents</a>
<a href="${addressOf("../index.html", place)}">Playground</a>
</header>
<main>
${page.body}${neighbours(page, parts)}
</main>
${navigation(page, parts)}
<div hidden>${forwardingLinks(moves, place)}</div>${page.hasSnippets ? snippetScript : ""}`,
  );
}

/** What stands at the address of a page that has moved. */
export function forwardingHtml(place, moves) {
  const body = `<main>\n<h1>This page has moved</h1>\n${forwardingLinks(moves, place)}</main>`;
  return wholeDocument({ title: "Moved", place }, body);
}
