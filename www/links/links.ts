// Follows the address's fragment: to a link's scratch drive, or to the visitor's own.

import type { Playground } from "../shell/playground";
import { HOME } from "../storage/database";
import { DriveStore } from "../storage/drive-store";
import { attempt } from "../ui/notices";

let following: Promise<void> = Promise.resolve();

function goHome(playground: Playground): Promise<void> {
  history.pushState(null, "", location.pathname + location.search + (playground.mode.present ? "#present" : ""));
  return followAddress(playground);
}

async function followNow(playground: Playground): Promise<void> {
  if (!location.hash) {
    playground.showAs({});
    return playground.workspace.openHome();
  }
  try {
    await (await import("./open")).openLink(playground, location.hash, () => goHome(playground));
  } catch (error) {
    // What is already open stays. A frame's bad link may have been meant as an embedded one.
    const { workspace } = playground;
    if (!workspace.hasStarted) await workspace.open(new DriveStore(workspace.store, window === top ? HOME : undefined));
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
