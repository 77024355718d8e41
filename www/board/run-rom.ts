// Run the ROM: cross-compiles the project's program, and starts the board on that image alone.
import { crossCompile } from "../files/export/cross";
import { romChoices, romProgram } from "../files/export/rom-program";
import { sourcesOf } from "../files/program";
import type { Playground } from "../shell/playground";
import { bringToPrompt } from "../terminal/enter";
import { dismiss } from "../ui/notices";

const ID = "run-rom";
let work = new AbortController();

export async function runRom(playground: Playground): Promise<void> {
  await playground.realBoard?.disconnect();
  const { tools, workspace } = playground;
  work.abort();
  work = new AbortController();
  const { signal } = work;
  const stops = (["replace", "run"] as const).map((event) =>
    playground.on(event, () => {
      work.abort();
      dismiss(ID);
    }),
  );
  playground.notify({ id: ID, text: "Compiling the ROM…" });
  try {
    await workspace.chooseBoard();
    const sources = await sourcesOf(playground);
    const [choice] = romChoices(playground, sources);
    if (!choice) throw new Error("There is no program yet. Write one in the editor, or define a word.");
    const { planned, contents } = await romProgram(playground, sources, choice.line, signal);
    const job = { program: contents, board: workspace.project.board ?? "", start: undefined };
    const rom = await crossCompile(job, planned.report.libraries, signal);
    // Stop goes back from the image to Forth's last prompt, which must have all the words.
    await bringToPrompt(playground);
    if (signal.aborted) return;
    tools.start_image(rom.bytes);
    const size = /^ROM: .*/m.exec(rom.summary)?.[0] ?? "";
    const text = [`The board runs “${choice.line}” as it would be burnt. ${size}`, ...rom.notes].join(" ");
    playground.notify({ id: ID, text, actions: [{ label: "Back to Forth", run: () => playground.stop() }] });
    const ends = (["stop", "replace", "run"] as const).map((event) =>
      playground.on(event, () => {
        for (const end of ends) end();
        dismiss(ID);
      }),
    );
  } catch (error) {
    if (signal.aborted) return;
    dismiss(ID);
    throw error;
  } finally {
    for (const stop of stops) stop();
  }
}
