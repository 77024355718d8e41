// A Vite plugin that gives the page its help texts, as the module "virtual:glossary".
import { declaredWords, helpEntries, root } from "./declarations.js";

const NAME = "virtual:glossary";
const RESOLVED = "\0glossary";

export function glossary() {
  return {
    name: "glossary",
    resolveId: (id) => (id === NAME ? RESOLVED : undefined),
    load(id) {
      if (id !== RESOLVED) return undefined;
      const words = declaredWords();
      for (const path of new Set(words.map(({ path }) => path))) this.addWatchFile(root + path);
      return `export const entries = ${JSON.stringify(helpEntries(words))};`;
    },
  };
}
