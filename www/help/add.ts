// The ways into help. All but these few lines is fetched on first use.
import { attempt } from "../shell/notices";
import type { Playground } from "../shell/playground";

/** Opens the help panel at a word. */
export async function showHelp(playground: Playground, name: string): Promise<void> {
  const panel = playground.panel("help");
  await panel?.open();
  const query = panel?.element.querySelector("input");
  if (!query) return;
  query.value = name;
  query.dispatchEvent(new Event("input"));
  if (!name) query.focus();
}

export function addHelp(playground: Playground): void {
  const { forth } = playground;
  playground.addPanel({ id: "help", title: "Help", dock: "left", opener: "toolbar", load: () => import("./help") });

  playground.onKey((event) => {
    if (event.key !== "F1") return false;
    event.preventDefault();
    if (event.type !== "keydown") return true;
    forth.run_now();
    const { before = "", after = "" } = forth.typed_line() ?? {};
    const rest = /^\S*/.exec(after)?.[0];
    const name = /\S*$/.exec(rest ? before + rest : before.trimEnd())?.[0];
    void attempt(() => showHelp(playground, name ?? ""));
    return true;
  });
}
