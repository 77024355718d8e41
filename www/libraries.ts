// The files of forth_code/. The libraries come all at once when Forth first asks for one, and each example alone.
import { names } from "virtual:library-names";

const FOLDER = "../forth_code/";
const examples = import.meta.glob<string>("../forth_code/examples/*.fs", {
  query: "?url",
  import: "default",
  eager: true,
});

/** Forth asks for this file when it first misses a word. It is all the libraries, each after a heading. */
export const BUNDLE = "libraries.fs";

/** Paths under forth_code/, such as "examples/life.fs". */
export const libraryPaths: string[] = [...names, ...Object.keys(examples).map((key) => key.slice(FOLDER.length))];

/** Resolves to nothing if there is no such file, and rejects if it cannot be fetched. */
export async function fetchLibrary(path: string): Promise<string | undefined> {
  if (path === BUNDLE || names.includes(path)) {
    const { texts } = await import("virtual:libraries");
    if (path !== BUNDLE) return texts[names.indexOf(path)];
    return texts.map((text, index) => `\n==== ${names[index]}\n${text}`).join("");
  }
  const address = examples[FOLDER + path];
  if (!address) return undefined;
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${path}: status ${response.status}`);
  return response.text();
}
