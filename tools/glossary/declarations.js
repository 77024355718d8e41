// Reads each word's stack effect and summary from where the word is declared: rom/ and forth_code/.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));

const HEADING = /^;; (\S+) (\(.*\)) {2}([A-Z][A-Za-z ]*)$/;
const DECLARATION = /^(word|constant|instruction) "([^"]*)"(.*)/;
const OWN_WORDLISTS = ["Editor", "Assembler", "Root"];
/** The title of each file or folder of words that load themselves. */
export const SELF_LOADING_GROUPS = {
  "words/locals": "Locals",
  "words/heap": "Memory allocation",
  "words/files": "File access",
  "words/clock": "The clock",
  "words/float": "Floating point",
  "words/floats": "More floating point",
  "words/float-fields": "Floats in columns",
  "words/keys": "Special keys",
  "words/unicode": "Extended characters",
  "words/substitute": "Substitutions",
  "words/cells": "More on cells and doubles",
  "words/control": "More control structures",
  "words/compiling": "More ways to define and compile",
  "words/interpreting": "Loops outside definitions",
  "words/structures": "Structures",
  "words/strings": "More on strings and numbers",
  "words/string-variables": "String variables",
  "words/vocabularies": "Vocabularies",
  "words/system": "The system",
  "words/classic": "Words of the 1980s",
  "words/embedded": "Words of embedded Forths",
  "words/bits": "Bit instructions",
  "words/cross": "Directives of the cross compiler",
};
const PRIVATE = "|";

function lines(path) {
  return readFileSync(root + path, "utf8").split(/\r?\n/);
}

export function romSources() {
  return lines("rom/tali.s").flatMap(
    (line) => line.match(/(?<=^\.include ").*\.s(?=")/)?.map((name) => `rom/${name}`) ?? [],
  );
}

export function librarySources() {
  const names = readdirSync(`${root}forth_code`, { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  return names
    .filter((name) => name.endsWith(".fs") && !name.startsWith("examples/"))
    .sort()
    .map((name) => `forth_code/${name}`);
}

/** The names that one line of assembly declares. An instruction has one for each addressing mode. */
function declaredNames([, macro, name, rest]) {
  if (macro !== "instruction") return [name.replaceAll("`", '"')];
  return [...rest.matchAll(/"([^"]*)"/g)].map(([, suffix]) => name + suffix);
}

/** The words of one ROM file, as `{ names, effect, summary, group }`. rom/word.inc gives the form. */
export function romWords(path) {
  const words = [];
  let open;
  lines(path).forEach((line, index) => {
    const fail = (problem) => {
      throw new Error(`${path}:${index + 1}: ${problem}`);
    };
    const declaration = line.match(DECLARATION);
    if (declaration) {
      const names = declaredNames(declaration);
      if (!open?.summary) fail(`${names[0]} needs a ";; name ( -- )  Word set" line and a summary`);
      if (!open.names.length && names[0] !== open.heading) fail(`${names[0]} is described as ${open.heading}`);
      open.names.push(...names);
    } else if (!line.startsWith(";;")) {
      if (open && !open.names.length) fail(`no word follows the description of ${open.heading}`);
      open = undefined;
    } else if (open && !open.names.length) {
      open.summary = `${open.summary} ${line.slice(3)}`.trim();
    } else {
      const [, heading, effect, group] = line.match(HEADING) ?? fail('expected ";; name ( -- )  Word set"');
      open = { heading, names: [], effect, summary: "", group };
      words.push(open);
    }
  });
  return words;
}

/** The name and stack comments of a line of Forth that defines a word. */
function definition(line) {
  const match = line.match(/^(.*?\S)\s+((?:\( (?:[^)]* )?--(?: [^)]*)? \)\s*)+)/);
  if (!match) return undefined;
  const tokens = match[1].trim().split(/\s+/);
  if (tokens.includes(PRIVATE)) return undefined;
  const namesFirst = [":", "code", "synonym"].includes(tokens[0].toLowerCase());
  return { name: (namesFirst ? tokens[1] : tokens.at(-1))?.toLowerCase(), effect: match[2].trim() };
}

/** The library that a file belongs to, or for words that load themselves, such as "words/float". */
function groupOf(path) {
  const [, folder, name] = path.match(/^forth_code\/([^/.]+)(?:\/([^/.]+))?/);
  // Several libraries load the shared files, and the toolbelt loads them all.
  if (folder === "shared") return "toolbelt";
  return ["words", "test"].includes(folder) ? `${folder}/${name}` : folder;
}

/** The public words of a library: those with a sentence of comment directly above them. */
export function libraryWords(path) {
  const group = groupOf(path);
  const words = [];
  let comment = [];
  for (const line of lines(path)) {
    if (line.startsWith("\\ ")) {
      comment.push(line.slice(2).trim());
      continue;
    }
    const summary = comment.join(" ");
    const defined = summary.endsWith(".") && definition(line);
    if (defined?.name) words.push({ names: [defined.name], effect: defined.effect, summary, group });
    comment = [];
  }
  return words;
}

/** One entry for each name, as www/glossary.d.ts describes. */
export function helpEntries() {
  const spread = ({ names, effect, summary, group }, more) =>
    names.map((name) => ({ name, effect, summary, group, ...more }));
  const inRom = (word) => spread(word, OWN_WORDLISTS.includes(word.group) && { wordlist: word.group.toLowerCase() });
  // user_words.fs is compiled at boot, so nobody has to load it.
  const needsNothing = (word) => word.group === "user_words" || word.group in SELF_LOADING_GROUPS;
  const inLibrary = (word) =>
    spread(
      word,
      needsNothing(word) ? { group: SELF_LOADING_GROUPS[word.group] ?? word.group } : { library: word.group },
    );
  return [
    ...romSources()
      .flatMap(romWords)
      .filter((word) => word.group !== "Building")
      .flatMap(inRom),
    ...librarySources()
      .flatMap(libraryWords)
      .sort((a, b) => needsNothing(b) - needsNothing(a))
      .flatMap(inLibrary),
  ];
}
