// Looking words up in the glossary, which is made from their declarations.
import { entries, type GlossaryEntry } from "virtual:glossary";
import { wordsOnTopic } from "./topics";

export { entries, type GlossaryEntry };

export const entriesFor = (name: string): GlossaryEntry[] =>
  entries.filter((entry) => entry.name === name.toLowerCase());

export const describe = ({ summary, library }: GlossaryEntry): string =>
  library ? `${summary} Needs “require ${library}”.` : summary;

export function namesWithoutRequire(prefix: string): string[] {
  const found = entries.filter((it) => !it.library && !it.wordlist && it.name.startsWith(prefix.toLowerCase()));
  return [...new Set(found.map(({ name }) => name))].sort();
}

/** The word itself, the words on that topic, names that hold the query, and then summaries that hold all its words. */
export function search(query: string): GlossaryEntry[] {
  const wanted = query.toLowerCase();
  const terms = wanted.split(/\s+/);
  const tests: ((entry: GlossaryEntry) => boolean)[] = [
    ({ name }) => name.startsWith(wanted),
    ({ name }) => name.includes(wanted),
    ({ summary, group }) =>
      wanted.length > 2 && terms.every((term) => `${summary} ${group}`.toLowerCase().includes(term)),
  ];
  const onTopic = wordsOnTopic(terms).flatMap((name) => entriesFor(name).filter((it) => !it.library && !it.wordlist));
  return [...new Set([...entriesFor(wanted), ...onTopic, ...tests.flatMap((test) => entries.filter(test))])];
}
