// Stop, Reset, and the line that says what Forth is doing.
import { byId, setText } from "../ui/dom";
import { dismiss } from "../ui/notices";
import { markForth, offerForthBack, type ReplacedForth } from "./forth-undo";
import type { Playground } from "./playground";

const ACTIVITIES = {
  running: "Running",
  sleeping: "Running",
  prompt: "Ready",
  key: "Waiting for a key",
  file: "Fetching a library",
  paused: "Paused",
  ended: "Ended",
};

export function addMachineControls(playground: Playground): void {
  const { forth, workspace } = playground;
  const thenType = (action: () => void) => (): void => {
    action();
    playground.terminalIfAny?.focus();
  };
  const stop = thenType(() => forth.stop_newest());
  /** The Forth from before the last Reset. A second Reset, with nothing typed between, must not take its place. */
  let replaced: ReplacedForth | undefined;
  playground.on("replace", () => {
    replaced = undefined;
  });
  const reset = thenType(() => {
    const before = (workspace.isUntouched && replaced) || markForth(playground);
    workspace.restart();
    replaced = before;
    offerForthBack(playground, "Forth has started afresh. Your blocks are kept, and so are your files.", before);
  });
  workspace.on("wordsGone", ({ undo }) =>
    offerForthBack(playground, "That line removed all of your words.", { hadWords: true, undo }),
  );
  const stopButton = playground.addCommand({ id: "stop", label: "Stop", place: "toolbar", run: stop });
  stopButton.title = "Interrupt the running program (Ctrl-C)";
  // First in the row, so that the room that it keeps while hidden is no gap.
  byId("commands").prepend(stopButton);
  // The styles show one of the two: the Menu has it where the toolbar is short of room, or a link has its own Restart.
  for (const [id, place] of [
    ["reset", "toolbar"],
    ["reset-in-menu", "work"],
  ] as const)
    playground.addCommand({ id, label: "Reset", place, run: reset }).title =
      "Start Forth afresh. Files and blocks are kept.";

  playground.on("change", () => {
    const activity = forth.activity();
    document.body.classList.toggle("idle", activity === "prompt" && forth.is_interpreting());
    if (document.body.dataset.activity === activity) return;
    document.body.dataset.activity = activity;
    // A board may as well be waiting for a button.
    setText(byId("activity"), activity === "key" && workspace.project.board ? "Waiting" : ACTIVITIES[activity]);
    if (activity !== "ended") return dismiss("ended");
    playground.notify({
      id: "ended",
      text: "Forth has ended.",
      actions: [{ label: "Go back to the prompt", run: stop }],
    });
  });
}
