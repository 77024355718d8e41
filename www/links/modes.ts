// The style that presenting, embedding and playing give the page, and the switch for presenting.
import type { Mode } from "../formats/formats";
import type { Playground } from "../shell/playground";

/** The page's address while it shows a kept project. */
export const addressWithoutLink = ({ present }: Mode): string =>
  location.href.replace(/#.*/s, "") + (present ? "#present" : "");

export function addModes(playground: Playground): void {
  const run = async (): Promise<void> => (await import("./flags")).togglePresenting(playground);
  const presentButton = playground.addCommand({ id: "present", label: "Present in large type", place: "showing", run });
  playground.on("mode", (mode) => {
    for (const flag of ["present", "embed", "play"] as const)
      document.documentElement.classList.toggle(flag, Boolean(mode[flag]));
    presentButton.ariaPressed = String(Boolean(mode.present));
  });
}
