/** Help for every word, made at build time by tools/glossary/ from the words' declarations. */
declare module "virtual:glossary" {
  export interface GlossaryEntry {
    /** In lower case. The ROM and the libraries may each have a word of one name. */
    name: string;
    /** Such as `( a b -- b )`. */
    effect: string;
    summary: string;
    /** A word set such as "Core Ext", or the name of a library. */
    group: string;
    /** What to `require` first. Absent for a word that is in the ROM or loads itself. */
    library?: string;
    /** The ROM's wordlist that holds it, unless that is the Forth wordlist. */
    wordlist?: "editor" | "assembler" | "root";
  }

  /** The ROM's words first. */
  export const entries: GlossaryEntry[];
}
