// Starts all the downloads that a link will need, together, and while the machine itself is still on its way.
import "./open";
import { loadFormats } from "../formats/load";
import { start as startMedia } from "../media/wasm";
import { requestTools } from "../shell/tools";

/** Whatever fails here is tried again, and reported, when it is needed. */
export async function prefetchFor(fragment: string): Promise<unknown> {
  const formats = await loadFormats();
  const { files = [], screens = [], run = "" } = formats.decodeLink(fragment) ?? {};
  if (!run) return;
  const texts = [run, ...files.map(({ text }) => text), ...screens.map(({ bytes }) => formats.screenText(bytes))];
  const requires = (library: string): boolean =>
    texts.some((text) => new RegExp(`(require|include)\\s+${library}`, "i").test(text ?? ""));
  return Promise.all([
    texts.length > 1 && requestTools(),
    requires("graphics") && import("../media/display"),
    requires("sound") && import("../media/sound"),
    requires("(graphics|sound)") && startMedia(),
  ]);
}
