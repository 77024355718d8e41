import { byId, setText } from "../shell/dom";
import type { Playground } from "../shell/playground";

const WORDS = { saved: "Saved", saving: "Saving…", failed: "Not saving" };

export function addSaveIndicator({ workspace }: Playground): void {
  const indicator = byId("save-state");
  workspace.store.on("state", (state) => {
    indicator.dataset.state = state;
    setText(indicator, WORDS[state]);
  });
}
