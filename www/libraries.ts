// The files of forth_code/. The libraries come in a few bundles, and each example alone.
import { names } from "virtual:library-names";

const FOLDER = "../forth_code/";
const examples = import.meta.glob<string>("../forth_code/examples/*.fs", {
  query: "?url",
  import: "default",
  eager: true,
});

const BUNDLES = {
  common: () => import("virtual:libraries-common"),
  media: () => import("virtual:libraries-media"),
  fig: () => import("virtual:libraries-fig"),
  tasks: () => import("virtual:libraries-tasks"),
};
const bundleNames = Object.keys(BUNDLES) as (keyof typeof BUNDLES)[];

/** Forth asks for this file when it first misses a word. It is the common bundle, which has the words that load themselves. */
export const BUNDLE = "libraries.fs";

/** Paths under forth_code/, such as "examples/life.fs". */
export const libraryPaths: string[] = [
  ...Object.values(names).flat(),
  ...Object.keys(examples).map((key) => key.slice(FOLDER.length)),
];

/** A file as a bundle has it: after a heading. */
export const bundled = (path: string, text: string): string => `\n==== ${path}\n${text}`;

/** The files of these bundles as one text. */
export async function fetchBundles(wanted = bundleNames): Promise<string> {
  const bundles = await Promise.all(wanted.map((name) => BUNDLES[name]()));
  const files = bundles.flatMap(({ texts }) => Object.entries(texts));
  return files.map(([name, text]) => bundled(name, text)).join("");
}

/** Resolves to nothing if there is no such file, and rejects if it cannot be fetched. */
export async function fetchLibrary(path: string): Promise<string | undefined> {
  if (path === BUNDLE) return fetchBundles(["common"]);
  const bundle = bundleNames.find((name) => names[name].includes(path));
  if (bundle) {
    // All but arcade, graphics and sound use words that load themselves, and would ask for those next.
    const [{ texts }] = await Promise.all([BUNDLES[bundle](), bundle === "media" || BUNDLES.common()]);
    return texts[path];
  }
  const address = examples[FOLDER + path];
  if (!address) return undefined;
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${path}: status ${response.status}`);
  return response.text();
}
