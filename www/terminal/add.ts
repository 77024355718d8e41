import "@xterm/xterm/css/xterm.css";
import "./terminal.css";
import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";
import { addAnnouncer } from "./announcer";
import { addKeys } from "./keys";
import { addPhoneField } from "./phone";
import { addWidths } from "./widths";

export function add(playground: Playground): void {
  const { forth, terminal } = playground;
  terminal.onResize(() => forth.console_resized());
  terminal.onBinary((data) => forth.type_binary(data));
  // Forth ends its lines with a line feed alone, whatever mode a program asks for.
  terminal.parser.registerCsiHandler({ final: "l" }, (modes) => modes.includes(20));
  addWidths(playground);
  addKeys(playground);
  addAnnouncer(playground);
  const firstKey = terminal.onKey(() => {
    firstKey.dispose();
    // Typing works without it, so a failed download needs no notice.
    import("./line-mirror").then(
      (it) => it.addLineMirror(playground),
      () => {},
    );
  });
  addPhoneField(playground);
  if (matchMedia("(any-pointer: coarse)").matches)
    void attempt(async () => (await import("./touch")).addTouch(terminal));
}
