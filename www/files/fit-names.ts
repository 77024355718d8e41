// Gives files from a disk the names that they will have in a project.
import type { Formats } from "../formats/load";
import { freeFileName } from "../storage/files";

const MOST_NAMED = 3;
const ROOM = "-9999";

/**
 * Names that `include` can read, and that differ by more than case. So `my game.fs` becomes `my-game.fs`, or
 * `my-game-2.fs` if another file is really called `my-game.fs`.
 */
export function fitNames(given: string[], { fitName }: Formats): string[] {
  const fitted = given.map((name) => fitName(name.replace(/^(\.\/)+/, "")));
  const taken = new Set<string>();
  const claim = (name: string): string => {
    taken.add(name.toLowerCase());
    return name;
  };
  const isTaken = (name: string): boolean => taken.has(name.toLowerCase());
  const unchanged = fitted.map((name, index) => (name === given[index] && !isTaken(name) ? claim(name) : undefined));
  // A name that is as long as a name can be must first make room for its number.
  const withRoom = (name: string): string => fitName(name + ROOM).slice(0, -ROOM.length);
  return fitted.map(
    (name, index) => unchanged[index] ?? claim(isTaken(name) ? freeFileName(withRoom(name), isTaken) : name),
  );
}

/** A sentence, or nothing if no file has a new name. */
export function describeRenames(renamed: [from: string, to: string][]): string {
  if (renamed.length === 0) return "";
  const named = renamed.slice(0, MOST_NAMED).map(([from, to]) => `“${from}” is called ${to}`);
  const more = renamed.length > MOST_NAMED ? `, and ${renamed.length - MOST_NAMED} more files have new names` : "";
  return `So that Forth can name each file, ${named.join(", ")}${more}.`;
}
