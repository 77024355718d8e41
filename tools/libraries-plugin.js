// A Vite plugin that bundles the libraries of forth_code/, so that the page gets them in one request.
import { readFileSync } from "node:fs";
import { librarySources, root } from "./glossary/declarations.js";

/** A comment line keeps its backslash, so that line numbers and paragraphs stay as they are. */
const withoutComments = (text) => text.replaceAll("\r", "").replace(/^\\ .*$/gm, "\\");

const MODULES = {
  "virtual:library-names": (paths) => ["names", paths.map((path) => path.replace("forth_code/", ""))],
  "virtual:libraries": (paths) => ["texts", paths.map((path) => withoutComments(readFileSync(root + path, "utf8")))],
};

export function libraries() {
  return {
    name: "libraries",
    resolveId: (id) => (Object.hasOwn(MODULES, id) ? `\0${id}` : undefined),
    load(id) {
      if (!id.startsWith("\0") || !Object.hasOwn(MODULES, id.slice(1))) return undefined;
      const paths = librarySources();
      for (const path of paths) this.addWatchFile(root + path);
      const [name, value] = MODULES[id.slice(1)](paths);
      // Or a module that imports this one only to have it fetched early would be spared it.
      return { code: `export const ${name} = ${JSON.stringify(value)};`, moduleSideEffects: "no-treeshake" };
    },
  };
}
