// Gives a program that Run has started the keyboard and the display, once it shows that it wants them.
import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";

export function handOver(playground: Playground): void {
  const { forth } = playground;
  let [wantsKeyboard, wantsDisplay] = [!playground.mode.embed, true];
  const check = (): void => {
    if (wantsKeyboard && forth.is_in_run() && forth.takes_input()) {
      wantsKeyboard = false;
      playground.terminalIfAny?.focus();
    }
    if (wantsDisplay && forth.wants_display()) {
      wantsDisplay = false;
      // It may have been closed, or on a phone be behind the editor's tab.
      void attempt(() => playground.panel("display")?.open());
    }
  };
  const typing = new AbortController();
  const end = (): void => {
    for (const stop of stops) stop();
    typing.abort();
  };
  const stops = [
    playground.on("change", check),
    ...(["prompt", "run", "replace"] as const).map((event) => playground.on(event, end)),
  ];
  // An author who is typing again keeps the keyboard.
  addEventListener("input", () => (wantsKeyboard = false), { signal: typing.signal });
}
