// The files of forth_code/. The libraries come in two bundles, and each example alone.
import { mediaNames, otherNames } from "virtual:library-names";

const FOLDER = "../forth_code/";
const examples = import.meta.glob<string>("../forth_code/examples/*.fs", {
  query: "?url",
  import: "default",
  eager: true,
});

const mediaLibraries = () => import("virtual:media-libraries");
const otherLibraries = () => import("virtual:other-libraries");

/** Forth asks for this file when it first misses a word. It is all the libraries, each after a heading. */
export const BUNDLE = "libraries.fs";

/** Paths under forth_code/, such as "examples/life.fs". */
export const libraryPaths: string[] = [
  ...mediaNames,
  ...otherNames,
  ...Object.keys(examples).map((key) => key.slice(FOLDER.length)),
];

/** Resolves to nothing if there is no such file, and rejects if it cannot be fetched. */
export async function fetchLibrary(path: string): Promise<string | undefined> {
  if (mediaNames.includes(path)) return (await mediaLibraries()).texts[path];
  if (path === BUNDLE || otherNames.includes(path)) {
    // Most of these use a word that loads itself, and so would soon ask for both bundles.
    const bundles = await Promise.all([otherLibraries(), mediaLibraries()]);
    if (path !== BUNDLE) return bundles[0].texts[path];
    const files = bundles.flatMap(({ texts }) => Object.entries(texts));
    return files.map(([name, text]) => `\n==== ${name}\n${text}`).join("");
  }
  const address = examples[FOLDER + path];
  if (!address) return undefined;
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${path}: status ${response.status}`);
  return response.text();
}
