// A Vite plugin that puts docs/, the README and CONTRIBUTING.md in the site, as the pages of manual/.
import { readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { forwardingHtml, pageHtml, partsOf } from "./layout.js";
import { CONTENTS, placeOf, ROOT, read, readPage } from "./markdown.js";

const MOVED = "tools/manual/moved.tsv";

function readPages() {
  const docs = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((path) => path.endsWith(".md"));
  const paths = ["README.md", "CONTRIBUTING.md", ...docs.map((path) => `docs/${path.replaceAll(sep, "/")}`)];
  return new Map(paths.map((path) => [path, readPage(path)]));
}

function readMoves(pages) {
  const rows = read(MOVED).toString().split(/\r?\n/);
  return rows
    .filter((row) => row && !row.startsWith("#"))
    .map((row) => {
      const [[oldPlace, oldAnchor = ""], [target, anchor]] = row.split("\t").map((address) => address.split("#"));
      const page = pages.get(target);
      const text = page?.headings.find((heading) => heading.anchor === anchor)?.text ?? page?.title ?? target;
      return { oldPlace, oldAnchor, target, anchor, text };
    });
}

/** The files of manual/, and a sentence for each dead link and each page that the contents leave out. */
export function buildManual() {
  const pages = readPages();
  const moves = readMoves(pages);
  const parts = partsOf(pages.get(CONTENTS));
  const files = new Map(["manual.css", "forward.js"].map((name) => [name, read(`tools/manual/${name}`)]));
  const problems = [];

  const follow = (from, { target, anchor }, place = placeOf(target)) => {
    const isFile = statSync(join(ROOT, target), { throwIfNoEntry: false })?.isFile();
    if (!isFile || (anchor && !pages.get(target)?.headings.some((heading) => heading.anchor === anchor))) {
      problems.push(`${from} links to ${target}${anchor ? `#${anchor}` : ""}, which is not there.`);
    } else if (!pages.has(target)) files.set(place, read(target));
  };
  const movesFrom = (place) => moves.filter(({ oldPlace }) => oldPlace === place);

  for (const page of pages.values()) {
    files.set(page.place, pageHtml(page, parts, movesFrom(page.place)));
    for (const link of page.links) follow(page.path, link);
    const isListed = parts.some(({ entries }) => entries.some(({ target }) => target === page.path));
    if (!isListed && !page.path.endsWith("README.md")) problems.push(`${CONTENTS} does not list ${page.path}.`);
  }
  for (const move of moves) {
    // A picture cannot forward, so `follow` puts a copy of it at the old address.
    follow(MOVED, move, move.oldPlace);
    if (!files.has(move.oldPlace)) files.set(move.oldPlace, forwardingHtml(move.oldPlace, movesFrom(move.oldPlace)));
  }
  return { files, problems };
}

export function manual() {
  return {
    name: "manual",
    apply: "build",
    generateBundle() {
      const { files, problems } = buildManual();
      for (const problem of problems) this.warn(problem);
      for (const [place, source] of files) this.emitFile({ type: "asset", fileName: `manual/${place}`, source });
    },
  };
}
