// Changing the flags in the page's address. This comes with any link, and so do the styles that the flags switch on.
import "./modes.css";
import type { Mode } from "../formats/formats";
import type { Playground } from "../shell/playground";

/** The page's address, with one of the link's flags set or cleared. */
export function addressWith(flag: keyof Mode, on: boolean): string {
  const fields = location.hash.slice(1).split("&");
  const others = fields.filter((field) => field && field.split("=")[0] !== flag);
  const address = new URL(location.href);
  address.hash = (on ? [flag, ...others] : others).join("&");
  return address.href;
}

export function togglePresenting(playground: Playground): void {
  const present = !playground.mode.present;
  // So that it survives a reload. This does not open the link afresh.
  history.replaceState(history.state, "", addressWith("present", present));
  playground.showAs({ ...playground.mode, present });
  playground.terminal.focus();
}
