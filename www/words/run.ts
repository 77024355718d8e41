// Run: takes back the last program, loads this one, and keeps the words typed at the console.
import type { Playground } from "../shell/playground";
import { dismiss } from "../ui/notices";
import { complete, namesOf } from "./rebuild";

/** A program that does not stop within this many frames is left behind as it is. */
const MOST_FRAMES = 30;

/** `line` loads the program, such as `include game.fs` or `1 4 thru`, and `text` is its source. */
export async function runProgram(playground: Playground, line: string, text: string): Promise<void> {
  const { forth } = playground;
  if (!playground.hasNewRom("Taking back the last Run", () => runProgram(playground, line, text))) {
    return playground.run(line);
  }
  if (!forth.typed_line()?.before && !forth.typed_line()?.after && forth.start_first_run(line))
    return follow(playground);
  const tools = await playground.loadTools();
  // The line that is running may have defined words before it came to its loop.
  if (!tools.can_run()) playground.stop();
  for (let frame = 0; frame < MOST_FRAMES && !tools.can_run(); frame++) {
    forth.run_now();
    if (!tools.can_run()) await new Promise((resolve) => setTimeout(resolve));
  }
  const rebuild = tools.before_program(line, text);
  if (!rebuild || !(await complete(playground, rebuild))) return;
  dismiss("waiting-words");
  rebuild.start_program(line);
  follow(playground);
}

function follow({ forth, terminal }: Playground): void {
  // It counts as input, so the Forth is stored when it is over.
  forth.type_text("");
  terminal.scrollToBottom();
  forth.run_now();
}

export async function finishRun(playground: Playground): Promise<void> {
  if (playground.forth.finish_first_run()) return playground.forth.run_now();
  const rebuild = (await playground.loadTools()).after_program();
  if (!rebuild || !(await complete(playground, rebuild))) return;
  const losses = rebuild.finish_run();
  playground.forth.run_now();
  if (losses.length === 0) return;
  const show = async (): Promise<void> => (await import("./my-words")).showMyWords(playground);
  playground.notify({
    id: "waiting-words",
    text: `Not defined for now: ${namesOf(losses)}. ${losses[0]?.reason} The next Run tries again.`,
    actions: [{ label: "Show my words", run: show }],
  });
}
