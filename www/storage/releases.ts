// Opens a Forth that an earlier release has saved, on that release's ROM.
import type { OlderForth, Tools } from "../wasm/tali";
import type { SavedForth } from "./visits";

const RELEASED = "../../rom/released/";
// Every release's files stay on the site, at addresses made from their content, since its pages may still fetch them.
const addresses = import.meta.glob<string>("../../rom/released/*/*", { query: "?url", import: "default", eager: true });
const folders = Object.keys(addresses).map((path) => path.slice(RELEASED.length, path.lastIndexOf("/")));

async function fetchFile(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new TypeError(`Failed to fetch ${address}: status ${response.status}`);
  return response;
}

/** Resolves to nothing if its ROM is none of ours or it is damaged, and rejects if a file cannot be fetched. */
export async function readOlder(tools: Tools, { machine, transcript }: SavedForth): Promise<OlderForth | undefined> {
  const folder = tools.release_of(machine, folders);
  const [image, labels, libraries] = ["tali.bin", "tali.labels", "libraries.txt"].map(
    (name) => addresses[`${RELEASED}${folder}/${name}`],
  );
  if (!image || !labels || !libraries) return undefined;
  const [bytes, ...texts] = await Promise.all([
    fetchFile(image).then((response) => response.arrayBuffer()),
    fetchFile(labels).then((response) => response.text()),
    fetchFile(libraries).then((response) => response.text()),
  ]);
  return tools.read_older(new Uint8Array(bytes), ...texts, machine, transcript);
}
