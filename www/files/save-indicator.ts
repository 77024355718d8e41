// Says whether work is saved, and if it is not, why, and what to do about it.

import type { Playground } from "../shell/playground";
import { byId, el, setText } from "../ui/dom";
import { dismiss } from "../ui/notices";

const REASONS = {
  refused: "this browser refuses storage",
  full: "storage is full",
  newer: "a newer release has been here; reload to get it",
  cleared: "this site's storage was cleared",
  slow: "storage has not answered yet",
  broken: "storage has failed",
};

export function addSaveIndicator(playground: Playground): void {
  const { workspace } = playground;
  const { store } = workspace;
  const indicator = byId("save-state");
  const where = el("span", { className: "where" }, " in this browser");

  let shown = store.state;
  const show = (): void => {
    const { state } = store;
    const isStored = workspace.drive.driveStore.drive !== undefined;
    const wasFailing = indicator.dataset.state === "failed";
    indicator.dataset.state = !isStored ? "off" : store.isFailing ? "failed" : state;
    if (!isStored || state === "saved" || state === "saving") {
      indicator.replaceChildren(...(!isStored ? [] : state === "saved" ? ["Saved", where] : ["Saving…"]));
      dismiss("storage");
      return;
    }
    const text = `Not saving: ${REASONS[state]}`;
    setText(indicator, text);
    if (wasFailing && state === shown) return;
    shown = state;
    const actions = [{ label: "Export…", run: () => byId("command-export").click() }];
    playground.notify({
      id: "storage",
      kind: "error",
      text:
        state === "slow"
          ? "Storage has not answered yet. Your work will appear when it does."
          : `${text}. Your work lasts while this tab is open.`,
      actions,
    });
  };
  store.on("state", show);
  workspace.on("drive", () => {
    delete indicator.dataset.state;
    show();
  });

  // Some browsers ask the user, so wait until there is something of theirs to keep.
  let hasAsked = false;
  const askToKeep = (): void => {
    if (hasAsked || !workspace.project.record) return;
    hasAsked = true;
    navigator.storage?.persist?.().catch(() => {});
  };
  workspace.on("blocks", askToKeep);
  workspace.on("record", askToKeep);
  playground.on("prompt", () => workspace.saved?.words && askToKeep());

  addEventListener("beforeunload", (event) => {
    const hasNewWords = store.hasUnsaved("forths") && Boolean(workspace.saved?.words);
    if (store.isFailing && (hasNewWords || store.hasUnsaved("blocks", "buffers", "drafts", "files", "projects")))
      event.preventDefault();
  });
}
