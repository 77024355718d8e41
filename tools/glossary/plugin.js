// A Vite plugin that gives the page its help texts, as the module "virtual:glossary".
import { helpEntries, librarySources, romSources, root } from "./declarations.js";

const NAME = "virtual:glossary";
const RESOLVED = "\0glossary";

export function glossary() {
  return {
    name: "glossary",
    resolveId: (id) => (id === NAME ? RESOLVED : undefined),
    load(id) {
      if (id !== RESOLVED) return undefined;
      for (const path of [...romSources(), ...librarySources()]) this.addWatchFile(root + path);
      return `export const entries = ${JSON.stringify(helpEntries())};`;
    },
  };
}
