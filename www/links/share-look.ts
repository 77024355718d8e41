// Share's "As it looks now". src/forth/demonstration writes what brings a fresh Forth to this moment, and tries it.
import { MOST_TRIAL_MS } from "../files/packing";
import type { Sources } from "../files/program";
import { complete } from "../shell/job";
import type { Playground } from "../shell/playground";
import { lookOf } from "./demonstration";
import type { Parts } from "./share-parts";
import { lackedBy, listed, pack, type TriedLink } from "./share-trial";

/** Resolves to nothing if it is aborted. Rejects, with a message for the user, if there can be no such link. */
export async function tryLook(
  playground: Playground,
  sources: Sources,
  parts: Parts,
  signal: AbortSignal,
): Promise<TriedLink | undefined> {
  const { forth, tools, workspace } = playground;
  const fields = await lookOf(playground);
  const isReady = Boolean(playground.panel("step")?.isOpen) && forth.stepping().on;
  const made = await complete(tools.demonstrate(sources.files), { signal, mostMs: 2 * MOST_TRIAL_MS });
  if (!made) return undefined;
  const { setup, line, laterLines, steps, differences, report } = made;
  const shown = playground.panel("editor")?.isOpen ? workspace.project.shown : undefined;
  const edited = shown !== undefined && sources.text(shown)?.trim() ? [shown] : [];
  parts.setNeeded([...edited, ...made.files, ...made.blocks]);
  const { contents, described } = pack(playground, sources, parts, line, report);
  if (forth.my_words()) described.push("all the words that you typed at the console");
  if (setup && described.length === 0) described.push("what you have put on the stack");
  if (line) described.push(`the line “${line}”`);

  fields.setup = setup;
  if (laterLines) fields.later = laterLines;
  if (steps) fields.at = steps.instructions > 0 ? `${steps.words}+${steps.instructions}` : String(steps.words);
  if (edited[0] !== undefined) fields.open = String(edited[0]);
  const look = { step: steps !== undefined || (isReady && !line), fields, differences };
  return { contents, description: listed(described), look, report, lacking: lackedBy(report, parts) };
}
