// Each word's stack effect and summary, which src/syntax reads from where the word is declared.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));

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

export function librarySources() {
  const names = readdirSync(`${root}forth_code`, { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  return names
    .filter((name) => name.endsWith(".fs") && !name.startsWith("examples/"))
    .sort()
    .map((name) => `forth_code/${name}`);
}

/** Runs build.rs alone, which takes a second, where building the crate would take a minute. */
function helpTable() {
  const folder = mkdtempSync(join(tmpdir(), "glossary-"));
  const program = join(folder, "build");
  try {
    execFileSync("rustc", ["--edition=2024", "build.rs", "-o", program], { cwd: root });
    return execFileSync(program, ["--help-table"], { cwd: root, encoding: "utf8" });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The library that a file belongs to, or for words that load themselves, such as "words/float". */
function groupOf(path) {
  const [, folder, name] = path.match(/^forth_code\/([^/.]+)(?:\/([^/.]+))?/);
  // Several libraries load the shared files, and the toolbelt loads them all.
  if (folder === "shared") return "toolbelt";
  return ["words", "test"].includes(folder) ? `${folder}/${name}` : folder;
}

/** The words of the ROM and the public words of the libraries, as `{ path, names, effect, summary, group }`. */
export function declaredWords() {
  return helpTable()
    .trimEnd()
    .split("\n")
    .map((row) => {
      const [path, names, wordSet, effect, summary] = row.split("\t");
      return { path, names: names.split(" "), effect, summary, group: wordSet || groupOf(path) };
    });
}

/** One entry for each name, as www/glossary.d.ts describes. */
export function helpEntries(words) {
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
    ...words.filter((word) => word.path.startsWith("rom/") && word.group !== "Building").flatMap(inRom),
    ...words
      .filter((word) => !word.path.startsWith("rom/"))
      .sort((a, b) => needsNothing(b) - needsNothing(a))
      .flatMap(inLibrary),
  ];
}
