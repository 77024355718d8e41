import { loadPart } from "../parts";

export type Formats = typeof import("./formats");

/** The rules of source text, screens, files and links, which are fetched on first use. */
export async function loadFormats(): Promise<Formats> {
  const [formats] = await Promise.all([import("./formats"), loadPart("formats")]);
  return formats;
}
