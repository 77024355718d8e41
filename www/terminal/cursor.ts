// Where the console's cursor is on the screen, for whatever points at it.
import type { Terminal } from "@xterm/xterm";
import type { Anchor } from "../shell/panel";

/** xterm does not always draw its cursor, but it keeps its text field there. */
export const cursorAnchors = (terminal: Terminal): Anchor[] =>
  [terminal.element?.querySelector(".xterm-cursor"), terminal.textarea].flatMap((element) =>
    element ? [{ element }] : [],
  );
