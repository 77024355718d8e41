// Presenting and embedding, which are a matter of style, and the switch for presenting.
import "./modes.css";
import type { Mode } from "../formats/formats";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";

/** The page's address, with one of the link's flags set or cleared. */
function addressWith(flag: keyof Mode, on: boolean): string {
  const fields = location.hash.slice(1).split("&");
  const others = fields.filter((field) => field && field.split("=")[0] !== flag);
  const address = new URL(location.href);
  address.hash = (on ? [flag, ...others] : others).join("&");
  return address.href;
}

/** The page's address while it shows a kept project. */
export const addressWithoutLink = ({ present }: Mode): string =>
  location.href.replace(/#.*/s, "") + (present ? "#present" : "");

export function addModes(playground: Playground): void {
  const togglePresenting = (): void => {
    const present = !playground.mode.present;
    // So that it survives a reload. This does not open the link afresh.
    history.replaceState(history.state, "", addressWith("present", present));
    playground.showAs({ ...playground.mode, present });
    playground.terminal.focus();
  };
  const presentButton = playground.addCommand({
    id: "present",
    label: "Present in large type",
    place: "menu",
    run: togglePresenting,
  });

  const fullPage = el("a", { id: "full-page", target: "_blank", rel: "noopener" }, "Open in the playground");
  presentButton.after(fullPage);

  playground.on("mode", (mode) => {
    document.documentElement.classList.toggle("present", Boolean(mode.present));
    document.documentElement.classList.toggle("embed", Boolean(mode.embed));
    presentButton.ariaPressed = String(Boolean(mode.present));
    fullPage.href = addressWith("embed", false);
  });
}
