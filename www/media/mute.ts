// Whether the sound is off, and the button that switches it. The toolbar has one, and so has the player.
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { button } from "../ui/dom";
import { Events } from "../ui/events";

export const muting = new Events<{ change: undefined }>();

export const isMuted = (playground: Playground): boolean => recall(playground, "muted") === "true";

export function muteButton(playground: Playground): HTMLButtonElement {
  const label = (): string => (isMuted(playground) ? "Unmute" : "Mute");
  const mute = button(label(), () => {
    remember(playground, "muted", String(!isMuted(playground)));
    muting.emit("change", undefined);
  });
  muting.on("change", () => mute.replaceChildren(label()));
  // A click leaves the keys with the terminal, or with the game.
  mute.onmousedown = (event) => event.preventDefault();
  return mute;
}
