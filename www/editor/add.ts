import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";
import { leavesUserWaiting } from "../ui/waiting";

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
    const takesFocus = await leavesUserWaiting(attempt(() => panel.toggle()));
    if (takesFocus) panel.element.querySelector<HTMLElement>("[contenteditable]")?.focus();
  };
}
