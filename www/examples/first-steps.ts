// Two of the first screen's offers. Both run in the console, so that a newcomer can carry on from there.
import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import { dismiss } from "../ui/notices";

const LINE = "3 dup * 4 dup * + .";
const STEP_MS = 900;
const DRAWING = [
  "require graphics.fs",
  ": swirl ( angle -- ) clear-display",
  "  140 0 do i 6 mod 2 + ink",
  "    i forward dup right frame",
  "  loop drop ;",
  "89 swirl",
];

/** Shows a hint whose button leads to the next offer. The hint goes away when a line is typed. */
function advise(playground: Playground, text: string, label: string, run: () => unknown): void {
  playground.notify({ id: "first-steps", text, actions: [{ label, run }] });
  const listener = playground.terminal.onKey(({ key }) => {
    if (key !== "\r") return;
    listener.dispose();
    dismiss("first-steps");
  });
  playground.terminal.focus();
}

/** Steps through a line automatically, until the line ends or the visitor takes over. */
export async function watchALine(playground: Playground): Promise<void> {
  await enterLines(playground, [LINE], true);
  advise(
    playground,
    "Forth runs one word at a time, on the stack. Press Back to run it backwards, or type a line of your own.",
    "Next: draw something",
    () => draw(playground),
  );
  const watching = new AbortController();
  const step = (): void => (playground.forth.stepping().paused ? playground.tools.step("into") : watching.abort());
  const timer = setInterval(step, STEP_MS);
  watching.signal.onabort = () => clearInterval(timer);
  for (const type of ["pointerdown", "keydown"]) {
    addEventListener(type, () => watching.abort(), { capture: true, signal: watching.signal });
  }
}

export async function draw(playground: Playground): Promise<void> {
  playground.panel("step")?.close();
  // Finish any line that was being stepped.
  playground.forth.run_now();
  await enterLines(playground, DRAWING);
  advise(
    playground,
    "Now try another angle: type 121 swirl or 144 swirl, and press Enter.",
    "Next: start the course",
    () => playground.panel("lessons")?.open(),
  );
}
