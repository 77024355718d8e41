// Follows the address's fragment: to a link's scratch drive, or to the visitor's own.
import { attempt } from "../shell/notices";
import type { Mode, Playground } from "../shell/playground";
import { HOME } from "../storage/database";
import { Shelf } from "../storage/shelf";

let following: Promise<void> = Promise.resolve();

export function showAs(playground: Playground, { present = false, embed = false }: Partial<Mode>): void {
  playground.mode = { present, embed };
  playground.emit("mode", playground.mode);
}

export async function openHome({ workspace }: Playground): Promise<void> {
  if (!workspace.isHome) await workspace.open(new Shelf(workspace.store, HOME));
}

async function followNow(playground: Playground): Promise<void> {
  if (!location.hash) {
    showAs(playground, {});
    return openHome(playground);
  }
  try {
    await (await import("./open")).openLink(playground, location.hash);
  } catch (error) {
    // What is already open stays. A frame's bad link may have been meant as an embedded one.
    const { workspace } = playground;
    if (!workspace.hasStarted) await workspace.open(new Shelf(workspace.store, window === top ? HOME : undefined));
    throw error;
  }
}

/** Resolves once the page shows what the address now says. */
export function followAddress(playground: Playground): Promise<void> {
  following = following.then(() => attempt(() => followNow(playground)));
  return following;
}

export function followLinks(playground: Playground): Promise<void> {
  addEventListener("hashchange", () => followAddress(playground));
  return followAddress(playground);
}
