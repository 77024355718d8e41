// What a newcomer searches for, in the words of other languages, and the Forth words that do it.

/** Each row has the terms, and then the words, the most useful first. */
export const TOPICS: [terms: string, words: string][] = [
  ["array table vector matrix list", "create allot cells cell+ , @ ! buffer: erase"],
  ["keyboard keypress input read", "key key? ekey accept"],
  ["scroll scrolling", "cr page at-xy"],
  ["clear cls screen cursor", "page at-xy"],
  ["print output display show", '. ." emit type cr .s .r f.'],
  ["string text", 's" ." type compare count'],
  ["function procedure subroutine define", ": ; exit recurse"],
  ["parameter argument local", "{ {: to"],
  ["assign assignment store", "! to +! variable value"],
  ["repeat iterate iteration", "do loop i begin until while repeat"],
  ["condition conditional branch switch", "if else then case of"],
  ["break continue return", "leave exit unloop"],
  ["remainder modulo modulus", "mod /mod"],
  ["power exponent root", "f** fsqrt"],
  ["sleep delay pause timer", "ms"],
  ["struct structure record", "begin-structure field: +field"],
  ["pointer callback lambda", "' execute :noname defer"],
  ["exception error", 'catch throw abort"'],
  ["comment", "\\ ("],
  ["import library module", "require include"],
  ["malloc heap", "allocate free resize"],
];

/** The shortest start of a term that counts as the term. */
const SHORTEST_START = 4;

/** The words for any topic that one of these lower-case terms names, in the singular or the plural. */
export function wordsOnTopic(wanted: string[]): string[] {
  const isWanted = (term: string): boolean =>
    wanted.some((it) => it === term || it === `${term}s` || (it.length >= SHORTEST_START && term.startsWith(it)));
  return TOPICS.filter(([terms]) => terms.split(" ").some(isWanted)).flatMap(([, words]) => words.split(" "));
}
