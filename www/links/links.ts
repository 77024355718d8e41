// Follows the address's fragment: to a link's project, or to one that the visitor has kept.

import type { Playground } from "../shell/playground";
import { DriveStore } from "../storage/drive-store";
import { Project } from "../storage/project";
import { loadTerminal } from "../terminal/load";
import { attempt } from "../ui/notices";
import { addressWithoutLink } from "./modes";

let following: Promise<void> = Promise.resolve();

/** Starting the machine takes a while, which a link's downloads can use. Call this before it. */
export function prefetchLink(): Promise<void> {
  return import("./prefetch").then(({ prefetchFor }) => prefetchFor(location.hash)).catch(() => {});
}

async function followNow(playground: Playground, projectId?: string): Promise<void> {
  if (!location.hash) {
    playground.showAs({});
    await loadTerminal(playground);
    return playground.workspace.openKept(projectId);
  }
  try {
    await (await import("./open")).openLink(playground, location.hash, projectId);
  } catch (error) {
    // What is already open stays. A frame's bad link may have been meant as an embedded one.
    const { workspace } = playground;
    if (!document.getElementById("player")) {
      document.documentElement.classList.remove("play");
      playground.mode.play = false;
      await loadTerminal(playground);
    }
    const unstored = new Project(new DriveStore(workspace.store, undefined));
    if (!workspace.hasStarted) await (window === top ? workspace.openKept() : workspace.open(unstored));
    throw error;
  }
}

/** Resolves once the page shows what the address now says. An address without a program shows a kept project. */
export function followAddress(playground: Playground, projectId?: string): Promise<void> {
  following = following.then(() => attempt(() => followNow(playground, projectId)));
  return following;
}

/** Opens this kept project, or else the one that was last open. Back returns to a link that was open. */
export function goToProject(playground: Playground, id?: string): Promise<void> {
  const address = addressWithoutLink(playground.mode);
  if (address !== location.href) history.pushState(null, "", address);
  return followAddress(playground, id);
}

export function followLinks(playground: Playground): Promise<void> {
  playground.goTo = (fields) => {
    if (!fields) return goToProject(playground);
    const address = addressWithoutLink(playground.mode);
    history.pushState(null, "", `${address}${address.includes("#") ? "&" : "#"}${fields}`);
    return followAddress(playground);
  };
  addEventListener("hashchange", () => followAddress(playground));
  return followAddress(playground);
}
