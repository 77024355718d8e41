// Says whether work is saved, and if it is not, why, and what to do about it.

import type { Playground } from "../shell/playground";
import { byId, setText } from "../ui/dom";
import { dismiss } from "../ui/notices";

const REASONS = {
  refused: "this browser refuses storage",
  full: "storage is full",
  newer: "a newer release has been here; reload to get it",
  closed: "this site's storage was cleared",
  broken: "storage has failed",
};

export function addSaveIndicator(playground: Playground): void {
  const { workspace } = playground;
  const { store } = workspace;
  const indicator = byId("save-state");
  const download = async (): Promise<void> => (await import("./export")).downloadBlocks(playground);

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
    if (wasFailing) return;
    const actions = [{ label: "Download blocks", run: download }];
    playground.notify({
      id: "storage",
      kind: "error",
      text: `${text}. Your work lasts while this tab is open.`,
      actions,
    });
  };
  store.on("state", show);
  workspace.on("drive", () => {
    delete indicator.dataset.state;
    show();
  });

  // Some browsers ask the user, so wait until there is something of theirs to keep.
  const stopWaiting = workspace.on("blocks", () => {
    if (!workspace.isHome) return;
    stopWaiting();
    navigator.storage?.persist?.().catch(() => {});
  });

  addEventListener("beforeunload", (event) => {
    if (store.isFailing && store.hasUnsaved("blocks", "buffers", "drafts")) event.preventDefault();
  });
}
