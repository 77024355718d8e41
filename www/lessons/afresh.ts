// "Start afresh": leaves a shared computer ready for the next pupil.
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Progress } from "./progress";

export const PUPIL_NAME = "pupil name";
/** Random. The teacher's table has a row for each of these with each name. */
export const PUPIL_ID = "pupil";

function startAfresh(playground: Playground, progress: Progress): void {
  const old = [PUPIL_NAME, PUPIL_ID].map((key) => [key, recall(playground, key) ?? ""] as const);
  for (const [key] of old) remember(playground, key, "");
  const restoreAnswers = progress.clear();
  // A link's console shows what the last pupil tried. The words of a kept project are not the lesson's to clear.
  const { workspace } = playground;
  const restoreForth = workspace.project.link ? workspace.restart() : undefined;
  const undo = (): unknown => {
    for (const [key, value] of old) remember(playground, key, value);
    restoreAnswers();
    return restoreForth?.();
  };
  playground.notify({
    id: "afresh",
    text: "The name and all answers are cleared, for the next pupil.",
    actions: [{ label: "Undo", run: undo }],
  });
}

export function afreshButton(playground: Playground, progress: Progress): HTMLElement {
  const control = button("Start afresh", () => attempt(() => startAfresh(playground, progress)), "link");
  control.title = "Clear the name and all answers, for the next pupil";
  return control;
}

/** Stands above a lesson that somebody has already answered. */
export function whoseAnswers(playground: Playground, progress: Progress): HTMLElement {
  const name = recall(playground, PUPIL_NAME)?.trim();
  const whose = name ? ["These answers are ", el("bdi", {}, name), "'s. Not you?"] : ["Not your answers?"];
  return el("p", { className: "whose muted" }, ...whose, " ", afreshButton(playground, progress));
}
