// Drives a rebuild (src/forth/rebuild) in short turns, and fetches the files that it asks for.
import { fetchLibrary } from "../libraries";
import type { Playground } from "../shell/playground";
import { answerCall } from "../storage/calls";
import { findOwnFile } from "../storage/include";
import type { Loss, Rebuild } from "../wasm/tali";

const TURN_MS = 25;

/** Resolves to false, having freed it, if something else has taken the machine meanwhile. */
export async function complete({ workspace }: Playground, rebuild: Rebuild): Promise<boolean> {
  let turnBegan = performance.now();
  while (!rebuild.is_overtaken()) {
    if (rebuild.advance()) return true;
    const wanted = rebuild.wanted_file();
    if (rebuild.call().length > 0) await answerCall(rebuild, workspace);
    else if (wanted) {
      const own = await findOwnFile(workspace, wanted).catch(() => undefined);
      if (own) rebuild.provide_own_file(...own);
      else rebuild.provide_library(wanted.library, await fetchLibrary(wanted.library).catch(() => undefined));
    }
    if (performance.now() - turnBegan > TURN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      turnBegan = performance.now();
    }
  }
  rebuild.free();
  return false;
}

/** Such as "a, b and 3 more". */
export function namesOf(losses: Loss[]): string {
  const MOST_NAMED = 5;
  const names = [...new Set(losses.map(({ name }) => name))];
  const more = names.splice(MOST_NAMED).length;
  return new Intl.ListFormat("en-GB").format(more > 0 ? [...names, `${more} more`] : names);
}
