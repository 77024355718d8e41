// Notes where each typed line ends in the terminal. The code that makes remarks is fetched after the first line.
import type { IMarker } from "@xterm/xterm";
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { attempt, isFetchFailure } from "../ui/notices";

/** The number of the escape sequence (OSC) with which src/web/console.rs marks the end of a line. */
const LINE_END = 6502;
/** The most line markers that are kept while that code loads. Each one slows scrolling a little. */
const MOST_WAITING = 500;

function watchForSee(playground: Playground): void {
  let lastTyped = "";
  playground.on("prompt", () => {
    const typed = new TextDecoder().decode(playground.forth.typed_history());
    const name = typed !== lastTyped && /^(?:.* )?see +(\S+)/i.exec(typed)?.[1];
    lastTyped = typed;
    if (name) void attempt(async () => (await import("./seen-source")).showSourceBesideSee(playground, name));
  });
}

export function add(playground: Playground): void {
  const { terminal } = playground;
  const ends = new Map<number, IMarker>();
  const isOn = (): boolean => recall(playground, "remarks") !== "off";
  const forget = (number: number): void => {
    ends.get(number)?.dispose();
    ends.delete(number);
  };
  let isDue = false;

  terminal.parser.registerOscHandler(LINE_END, (number) => {
    const marker = isOn() && terminal.registerMarker();
    if (!marker) return true;
    forget(Number(number));
    ends.set(Number(number), marker);
    forget(Number(number) - MOST_WAITING);
    // Without a connection there are no remarks, which is not worth a notice.
    if (!isDue) {
      import("./remarks")
        .then(({ attend }) => attend(playground, ends))
        .catch((error: unknown) => isFetchFailure(error) || reportError(error))
        .finally(() => (isDue = false));
    }
    isDue = true;
    return true;
  });
  const forgetAll = (): boolean => {
    for (const number of ends.keys()) forget(number);
    return false;
  };
  // With remarks off too, a definition goes on from a line that is mended by hand. The tools see to that.
  playground.on("failure", () => void playground.loadTools().catch(() => {}));
  // Their buttons were for the Forth that Run has replaced.
  playground.on("run", forgetAll);
  // A reset of the terminal leaves its markers pointing at nothing.
  terminal.parser.registerEscHandler({ final: "c" }, forgetAll);

  const label = (): string => `Turn remarks ${isOn() ? "off" : "on"}`;
  const run = (): void => {
    remember(playground, "remarks", isOn() ? "off" : "on");
    forgetAll();
    command.textContent = label();
  };
  const command = playground.addCommand({ id: "remarks", label: label(), place: "settings", run });
  watchForSee(playground);
}
