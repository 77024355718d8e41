// The program that an exported page carries, and its form as text.
import type { Link } from "../formats/formats";

export interface Exported {
  title: string;
  about: string;
  mayDraw: boolean;
  contents: Pick<Link, "screens" | "files" | "data" | "run">;
}

/** The id of the element that holds it. */
export const EXPORTED_ID = "program";

/** JSON without a `<`, so that no program's text can end the element. */
export const writeExported = (program: Exported): string =>
  JSON.stringify(program, (_, value) => (value instanceof Uint8Array ? [...value] : value)).replaceAll("<", "\\u003c");

export const readExported = (text: string): Exported =>
  JSON.parse(text, (key, value) => (key === "bytes" ? Uint8Array.from(value) : value));
