const MOST_NAMED = 5;
const LONGEST_NAME = 40;

/** For names in the middle of a sentence, where they could pass for its words. */
export const quotedList = (names: string[]): string => listOf(names.map((name) => `“${name}”`));

/** Such as "a, b and 3 more". */
export function listOf(all: string[]): string {
  const names = [...new Set(all)].map((name) =>
    name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name,
  );
  const more = names.splice(MOST_NAMED).length;
  return new Intl.ListFormat("en-GB").format(more > 0 ? [...names, `${more} more`] : names);
}
