// Starts all the downloads that a link will need, together, so that they arrive while the machine starts.
// tools/link-plugin.js has this module, and all that it imports, come with the page itself.
import "../shell/docks/docks";
import type { Link } from "../formats/formats";
import { type Formats, loadFormats } from "../formats/load";
import { BUNDLE, fetchLibrary } from "../libraries";
import { loadPart } from "../parts";
import { fetchTerminal } from "../terminal/load";
import { isDemonstration, isForClass } from "./open";
import { seemsToRequire } from "./play";

function fetchMedia(): Promise<unknown> {
  return Promise.all([fetchLibrary("graphics.fs"), loadPart("media")]);
}

function forProgram(link: Link, formats: Formats): unknown[] {
  const requires = (library: "graphics" | "sound"): boolean => seemsToRequire(link, library, formats);
  const media = [
    link.mode.play && !requires("graphics") && fetchTerminal(),
    requires("graphics") && import("../media/display"),
    requires("sound") && import("../media/sound"),
    (requires("graphics") || requires("sound")) && fetchMedia(),
  ];
  // Only Forth can tell whether a word is one that loads itself, so those come last.
  return [...media, Promise.all(media).then(() => fetchLibrary(BUNDLE))];
}

/** Resolves once they have begun. Whatever fails here is tried again, and reported, when it is needed. */
export async function prefetchFor(fragment: string): Promise<void> {
  const formats = await loadFormats();
  const link = formats.decodeLink(fragment);
  if (!link) return;
  void Promise.allSettled([
    ...(link.run ? forProgram(link, formats) : []),
    ...(isForClass(link) ? [import("./classroom"), import("../lessons/lessons"), loadPart("course")] : []),
    link.fields?.course !== undefined && link.fields.lesson === undefined && import("../lessons/our-texts"),
    ...(isDemonstration(link) ? [import("./demonstration"), loadPart("tools")] : []),
    link.mode.step && import("../stepping/stepping"),
  ]);
}
