// A Vite plugin that bundles the libraries of forth_code/, so that the page gets them in one request.
import { readFileSync } from "node:fs";
import { librarySources, root } from "./glossary/declarations.js";

/** A comment line keeps its backslash, so that line numbers and paragraphs stay as they are. */
const withoutComments = (text) => text.replaceAll("\r", "").replace(/^\\ .*$/gm, "\\");

/** These need no other file, and a link that draws waits for them, so they have a bundle of their own. */
const isMedia = (path) => /^forth_code\/(graphics|sound)[./]/.test(path);

const nameOf = (path) => path.replace("forth_code/", "");
const textsOf = (paths) =>
  Object.fromEntries(paths.map((path) => [nameOf(path), withoutComments(readFileSync(root + path, "utf8"))]));

const MODULES = {
  "virtual:library-names": (paths) => ({
    mediaNames: paths.filter(isMedia).map(nameOf),
    otherNames: paths.filter((path) => !isMedia(path)).map(nameOf),
  }),
  "virtual:media-libraries": (paths) => ({ texts: textsOf(paths.filter(isMedia)) }),
  "virtual:other-libraries": (paths) => ({ texts: textsOf(paths.filter((path) => !isMedia(path))) }),
};

export function libraries() {
  return {
    name: "libraries",
    resolveId: (id) => (Object.hasOwn(MODULES, id) ? `\0${id}` : undefined),
    load(id) {
      if (!id.startsWith("\0") || !Object.hasOwn(MODULES, id.slice(1))) return undefined;
      const paths = librarySources();
      for (const path of paths) this.addWatchFile(root + path);
      const exported = Object.entries(MODULES[id.slice(1)](paths));
      return exported.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`).join("\n");
    },
  };
}
