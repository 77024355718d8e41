// Says whether work is saved, and if it is not, why, and what to do about it.

import type { Playground } from "../shell/playground";
import { byId, setText } from "../ui/dom";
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
  const download = async (): Promise<void> => (await import("./export")).downloadBlocks(playground);
  const downloadSource = async (): Promise<void> => (await import("./export")).downloadSource(playground);

  let shown = store.state;
  const show = (): void => {
    const { state } = store;
    const isStored = workspace.drive.driveStore.drive !== undefined;
    const wasFailing = indicator.dataset.state === "failed";
    indicator.dataset.state = !isStored ? "off" : store.isFailing ? "failed" : state;
    if (!isStored || state === "saved" || state === "saving") {
      setText(indicator, !isStored ? "" : state === "saved" ? "Saved in this browser" : "Saving…");
      dismiss("storage");
      return;
    }
    const text = `Not saving: ${REASONS[state]}`;
    setText(indicator, text);
    if (wasFailing && state === shown) return;
    shown = state;
    const actions = [
      { label: "Download source", run: downloadSource },
      { label: "Download blocks", run: download },
    ];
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
    if (hasAsked || !workspace.isHome) return;
    hasAsked = true;
    navigator.storage?.persist?.().catch(() => {});
  };
  workspace.on("blocks", askToKeep);
  playground.on("prompt", () => workspace.saved?.words && askToKeep());

  addEventListener("beforeunload", (event) => {
    const hasNewWords = store.hasUnsaved("forths") && Boolean(workspace.saved?.words);
    if (store.isFailing && (hasNewWords || store.hasUnsaved("blocks", "buffers", "drafts", "files")))
      event.preventDefault();
  });
}
