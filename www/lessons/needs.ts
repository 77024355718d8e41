// What must be typed before a piece of Forth can run, for a learner who has skipped ahead.
//
// To run `3 4 squares .`, Forth needs the example that defines `squares`, and so the one that defines
// `square`. Earlier source is cut into passages, and those that define a wanted word are picked out.
// All of this needs the formats module to be loaded.
import { scan, tidy } from "../formats/formats";

/** A line, or the several lines of one definition or table. */
export interface Passage {
  text: string;
  /** In lower case, without comments or the insides of strings. */
  words: string[];
  defines: string[];
}

const DEFINERS = `: code create variable 2variable fvariable constant 2constant fconstant value 2value fvalue defer
  buffer: marker synonym begin-structure +field field: cfield: vocabulary`.split(/\s+/);
const FILLS_A_TABLE = /^(c?,|allot|immediate)$/;
const STORES = /^([2cf+]?!|\+?to|is|fill|erase|move)$/;
const [NAME, COMMENT] = [1, 3];

function wordsByLine(lines: string[]): { word: string; isName: boolean }[][] {
  const found = scan(lines.join("\n"), false);
  const encoded = lines.map((line) => new TextEncoder().encode(line));
  const words = lines.map((): { word: string; isName: boolean }[] => []);
  for (let at = 0; at < found.length; at += 5) {
    const [kind, row = 0, start, , end] = found.subarray(at, at + 5);
    const [word = ""] = new TextDecoder().decode(encoded[row]?.subarray(start, end)).toLowerCase().split(" ");
    if (kind !== COMMENT) words[row]?.push({ word, isName: kind === NAME });
  }
  return words;
}

export function passagesOf(source: string): Passage[] {
  const lines = tidy(source).split("\n");
  const definers = new Set(DEFINERS);
  const passages: Passage[] = [];
  /** The name of the definition that is not yet closed. */
  let open: string | undefined;
  for (const [row, pieces] of wordsByLine(lines).entries()) {
    const last = passages.at(-1);
    const words = pieces.map(({ word }) => word);
    if (words.length === 0 && open === undefined) continue;
    const goesOn =
      open !== undefined || (FILLS_A_TABLE.test(words.at(-1) ?? "") && !words.some((word) => definers.has(word)));
    const passage = goesOn && last ? last : { text: "", words: [], defines: [] };
    if (passage !== last) passages.push(passage);
    passage.text += `${passage.text && "\n"}${lines[row]}`;
    passage.words = passage.words.concat(words);
    for (const [index, { word, isName }] of pieces.entries()) {
      const next = words[index + 1] ?? "";
      if (isName) continue;
      if (word === ";" || word === "end-code") open = undefined;
      else if (open !== undefined) {
        if (definers.has(word)) definers.add(open);
      } else if (word === ":noname") open = "";
      else if (definers.has(word)) {
        passage.defines.push(next);
        if (word === ":" || word === "code") open = next;
      }
    }
  }
  return passages;
}

export const wordsOf = (source: string): string[] => passagesOf(source).flatMap(({ words }) => words);

export const loadsLibrary = ({ words }: Passage): boolean => words[0] === "require";

/** Running it shows nothing, so there is nothing in it to step through. */
export function onlyDefines(passage: Passage): boolean {
  const { words } = passage;
  return (
    loadsLibrary(passage) || (/^(:|code)$/.test(words[0] ?? "") && /^(;|end-code|immediate)$/.test(words.at(-1) ?? ""))
  );
}

/**
 * The passages of `earlier` that `source` needs, in their order: every `require`, the newest definition
 * of each word that it uses and Forth does not have, and the lines that gave those words their values.
 */
export function neededBy(source: string, earlier: Passage[], has: (name: string) => boolean): Passage[] {
  const wanted = new Set<string>();
  const want = ({ words, defines }: Passage): void => {
    for (const name of defines) wanted.delete(name);
    for (const word of words) if (!defines.includes(word)) wanted.add(word);
  };
  passagesOf(source).toReversed().forEach(want);
  const isDefinedEarlier = new Set(earlier.flatMap(({ defines }) => defines));
  const isLacking = (name: string): boolean => wanted.has(name) && isDefinedEarlier.has(name) && !has(name);
  const needed: Passage[] = [];
  for (const passage of earlier.toReversed()) {
    const { words, defines } = passage;
    const setsValue = defines.length === 0 && words.slice(-2).some((word) => STORES.test(word));
    if (!loadsLibrary(passage) && !(setsValue ? words : defines).some(isLacking)) continue;
    needed.push(passage);
    want(passage);
  }
  return needed.reverse();
}

export const sourceOf = (passages: Passage[]): string => passages.map(({ text }) => text).join("\n");
