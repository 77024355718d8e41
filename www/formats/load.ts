import { loadPart } from "../parts";

export type Formats = typeof import("./formats");

/** The rules of source text, screens, files and links, which are fetched on first use. */
export async function loadFormats(): Promise<Formats> {
  const [formats] = await Promise.all([import("./formats"), loadPart("formats")]);
  return formats;
}

/** The same with `encodeLink`, whose code is a third of the whole and of no use to a link's reader. */
export async function loadLinkWriter(): Promise<Formats> {
  const [formats] = await Promise.all([loadFormats(), loadPart("packing")]);
  return formats;
}
