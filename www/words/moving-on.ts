// Moving on from an earlier release's ROM, and saying what could not be carried.
import "./words.css";
import { complete } from "../shell/job";
import type { Playground } from "../shell/playground";
import type { SavedForth } from "../storage/visits";
import { showDialog } from "../ui/dialog";
import { el } from "../ui/dom";
import { listOf } from "../ui/lists";
import { dismiss } from "../ui/notices";
import type { Loss, RebuildJob } from "../wasm/tali";

const KEPT = "The older Forth stays under Menu, Recover.";

function showLosses(losses: Loss[]): void {
  const rows = losses.map(({ name, reason }) => el("li", {}, el("b", {}, name), ": ", reason));
  showDialog("What to check", el("ul", { className: "losses" }, ...rows), el("p", { className: "muted" }, KEPT));
}

/** Resolves to whether the rebuilt Forth has taken the place of the running one. */
async function adopt(playground: Playground, rebuild: RebuildJob, old: SavedForth): Promise<boolean> {
  playground.notify({ id: "move-on", text: "Rebuilding your words…" });
  const rebuilt = await complete(rebuild);
  dismiss("move-on");
  if (!rebuilt) return false;
  const { machine, losses } = rebuilt;
  const undo = { label: "Undo", run: await playground.workspace.restore({ ...old, machine, isFresh: false }) };
  const isWhole = losses.length === 0;
  playground.notify({
    id: "moved-on",
    kind: isWhole ? "info" : "warning",
    text: `Your words are on the new Forth, with their values.${isWhole ? "" : ` Not carried over, or not for sure: ${listOf(losses.map(({ name }) => name))}.`} ${KEPT}`,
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
  const [tools, files] = await Promise.all([playground.loadTools(), workspace.files()]);
  if (!forth.is_older()) return true;
  // What the running line has defined counts too.
  if (!tools.is_settled()) playground.stop();
  forth.run_now();
  // Nothing typed from now on would be carried.
  forth.set_paused(true);
  try {
    const [rebuild, old] = [tools.moving_on(files), workspace.saved];
    return rebuild !== undefined && old !== undefined && (await adopt(playground, rebuild, old));
  } finally {
    forth.set_paused(false);
  }
}

/** For a Forth whose machine cannot be read. */
export async function rebuildFromSource(playground: Playground, old: SavedForth): Promise<boolean> {
  const [tools, files] = await Promise.all([playground.loadTools(), playground.workspace.files()]);
  return adopt(playground, tools.rebuild_from_text(old.words, files), old);
}
