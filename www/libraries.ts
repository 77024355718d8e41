// The files of forth_code/, each fetched when Forth first asks for it.

const FOLDER = "../forth_code/";
const addresses = import.meta.glob<string>("../forth_code/**/*.fs", { query: "?url", import: "default", eager: true });

/** Paths under forth_code/, such as "examples/life.fs". */
export const libraryPaths: string[] = Object.keys(addresses).map((key) => key.slice(FOLDER.length));

/** Resolves to nothing if there is no such file, and rejects if it cannot be fetched. */
export async function fetchLibrary(path: string): Promise<string | undefined> {
  const address = addresses[FOLDER + path];
  if (!address) return undefined;
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${path}: status ${response.status}`);
  return response.text();
}
