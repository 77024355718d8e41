// A Vite plugin that bundles the libraries of forth_code/, so that the page gets any of them in one round of requests.
import { readFileSync } from "node:fs";
import { librarySources, root } from "./glossary/declarations.js";

/** A comment line keeps its backslash, so that line numbers and paragraphs stay as they are. */
const withoutComments = (text) => text.replaceAll("\r", "").replace(/^\\ .*$/gm, "\\");

/** The large libraries that no other needs have bundles of their own. */
const BUNDLES = { media: /^(arcade|graphics|sound)\b/, fig: /^fig\b/, tasks: /^task(s|er)\b/, common: /./ };
const bundleOf = (path) => Object.keys(BUNDLES).find((bundle) => BUNDLES[bundle].test(nameOf(path)));

const nameOf = (path) => path.replace("forth_code/", "");
const textsOf = (paths) =>
  Object.fromEntries(paths.map((path) => [nameOf(path), withoutComments(readFileSync(root + path, "utf8"))]));

const inBundle = (bundle, paths) => paths.filter((path) => bundleOf(path) === bundle);
const forEachBundle = (entry) => Object.fromEntries(Object.keys(BUNDLES).map(entry));

const MODULES = {
  "virtual:library-names": (paths) => ({
    names: forEachBundle((bundle) => [bundle, inBundle(bundle, paths).map(nameOf)]),
  }),
  ...forEachBundle((bundle) => [
    `virtual:libraries-${bundle}`,
    (paths) => ({ texts: textsOf(inBundle(bundle, paths)) }),
  ]),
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
