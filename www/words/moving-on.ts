// Moving on from an earlier release's ROM, and saying what could not be carried.
import "./words.css";
import type { Playground } from "../shell/playground";
import type { SavedForth } from "../storage/visits";
import { showDialog } from "../ui/dialog";
import { el } from "../ui/dom";
import { dismiss } from "../ui/notices";
import type { Loss, Rebuild } from "../wasm/tali";
import { complete, namesOf } from "./rebuild";

const KEPT = "The older Forth stays under Menu, Recover.";

function showLosses(losses: Loss[]): void {
  const rows = losses.map(({ name, reason }) => el("li", {}, el("b", {}, name), ": ", reason));
  showDialog(
    "What was not carried over",
    el("ul", { className: "losses" }, ...rows),
    el("p", { className: "muted" }, KEPT),
  );
}

/** Resolves to whether the rebuilt Forth has taken the place of the running one. */
async function adopt(playground: Playground, rebuild: Rebuild, old: SavedForth): Promise<boolean> {
  playground.notify({ id: "move-on", text: "Rebuilding your words…" });
  const isDone = await complete(playground, rebuild);
  dismiss("move-on");
  if (!isDone) return false;
  const { machine, losses } = rebuild.into_saved();
  const undo = { label: "Undo", run: await playground.workspace.restore({ ...old, machine, isFresh: false }) };
  const isWhole = losses.length === 0;
  playground.notify({
    id: "moved-on",
    kind: isWhole ? "info" : "warning",
    text: `Your words are on the new Forth, with their values.${isWhole ? "" : ` Not carried over: ${namesOf(losses)}.`} ${KEPT}`,
    actions: isWhole ? [undo] : [{ label: "Say why", run: () => showLosses(losses) }, undo],
  });
  const stopWaiting = playground.on("replace", () => {
    stopWaiting();
    dismiss("moved-on");
  });
  playground.terminal.focus();
  return true;
}

export async function moveOn(playground: Playground): Promise<boolean> {
  const { forth, workspace } = playground;
  const tools = await playground.loadTools();
  if (!forth.is_older()) return true;
  // What the running line has defined counts too.
  if (!tools.can_run()) playground.stop();
  forth.run_now();
  // Nothing typed from now on would be carried.
  forth.set_paused(true);
  try {
    const [rebuild, old] = [tools.moving_on(), workspace.saved];
    return rebuild !== undefined && old !== undefined && (await adopt(playground, rebuild, old));
  } finally {
    forth.set_paused(false);
  }
}

/** For a Forth whose machine cannot be read. */
export async function rebuildFromSource(playground: Playground, old: SavedForth): Promise<boolean> {
  return adopt(playground, (await playground.loadTools()).rebuild_from_text(old.words), old);
}
