// Starts all the downloads that a link will need, together, so that they arrive while the machine starts.
// tools/link-plugin.js has this module, and all that it imports, come with the page itself.
import "../shell/docks/docks";
import { loadReading, type Reading } from "../formats/load";
import type { Link } from "../formats/reading";
import { BUNDLE, fetchLibrary } from "../libraries";
import { start as startMedia } from "../media/wasm";
import { requestTools } from "../shell/tools";
import { isDemonstration, isForClass } from "./open";

function fetchMedia(): Promise<unknown> {
  return Promise.all([fetchLibrary("graphics.fs"), startMedia()]);
}

function forProgram({ files = [], screens, run = "" }: Link, reading: Reading): unknown[] {
  const texts = [run, ...files.map(({ text }) => text), ...screens.map(({ bytes }) => reading.screenText(bytes))];
  const requires = (library: string): boolean =>
    texts.some((text) => new RegExp(`(require|include)\\s+${library}`, "i").test(text ?? ""));
  const media = [
    requires("graphics") && import("../media/display"),
    requires("sound") && import("../media/sound"),
    requires("(graphics|sound)") && fetchMedia(),
  ];
  // Only Forth can tell whether a word is one that loads itself, so those come last.
  return [...media, Promise.all(media).then(() => fetchLibrary(BUNDLE))];
}

/** Resolves once they have begun. Whatever fails here is tried again, and reported, when it is needed. */
export async function prefetchFor(fragment: string): Promise<void> {
  const reading = await loadReading();
  const link = reading.decodeLink(fragment);
  if (!link) return;
  void Promise.allSettled([
    ...(link.run ? forProgram(link, reading) : []),
    ...(isForClass(link) ? [import("./classroom"), import("../lessons/lessons")] : []),
    link.fields?.course !== undefined && link.fields.lesson === undefined && import("../lessons/our-texts"),
    ...(isDemonstration(link) ? [import("./demonstration"), requestTools()] : []),
    link.mode.step && import("../stepping/stepping"),
  ]);
}
