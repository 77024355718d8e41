import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";

export function add(playground: Playground): void {
  const load = () => import("./editor");
  const panel = playground.addPanel({
    id: "editor",
    title: "Editor",
    dock: "top",
    opener: "toolbar",
    bare: true,
    needsTools: true,
    worksOnOlderRom: true,
    load,
  });
  // Only someone who asks for the editor wants to type in it: a link leaves the focus in the terminal.
  panel.opener.onclick = async (): Promise<void> => {
    const focused = document.activeElement;
    await attempt(() => panel.toggle());
    // They may have gone on to something else while it was fetched.
    if (document.activeElement === focused) panel.element.querySelector<HTMLElement>("[contenteditable]")?.focus();
  };
}
