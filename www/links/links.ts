// Follows the address's fragment: to a link's scratch drive, or to the visitor's own.

import type { Link } from "../formats/formats";
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { HOME } from "../storage/database";
import { DriveStore } from "../storage/drive-store";
import { Project } from "../storage/project";
import { attempt } from "../ui/notices";

let following: Promise<void> = Promise.resolve();

/** Starting the machine takes a while, which a link's downloads can use. Call this before it. */
export function prefetchLink(): Promise<void> {
  return import("./prefetch").then(({ prefetchFor }) => prefetchFor(location.hash)).catch(() => {});
}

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
    if (!workspace.hasStarted)
      await workspace.open(new Project(new DriveStore(workspace.store, window === top ? HOME : undefined)));
    throw error;
  }
}

/** Resolves once the page shows what the address now says. */
export function followAddress(playground: Playground): Promise<void> {
  following = following.then(() => attempt(() => followNow(playground)));
  return following;
}

/** Opens a link that the page has made itself, such as an example's. Back returns from it. */
export async function openAsLink(
  playground: Playground,
  link: Omit<Link, "mode">,
  state?: { hidesSource: boolean },
): Promise<void> {
  const { encodeLink } = await loadFormats();
  history.pushState(state, "", `#${encodeLink({ ...link, mode: playground.mode })}`);
  await followAddress(playground);
}

export function followLinks(playground: Playground): Promise<void> {
  addEventListener("hashchange", () => followAddress(playground));
  return followAddress(playground);
}
