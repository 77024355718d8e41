// Typing on the user's behalf.

import { ERASE_LINE } from "../shell/line-keys";
import type { Playground } from "../shell/playground";
import { dismiss } from "../ui/notices";

/** Types `text` in place of whatever stands at the prompt. */
export function retype(playground: Playground, text: string): Promise<void> {
  const line = playground.forth.typed_line();
  if (line?.before || line?.after) playground.forth.type_text(ERASE_LINE);
  return playground.type(text);
}

/** Resolves once Forth has done all that was typed: to false if it was stopped or replaced first. */
export function finished(playground: Playground): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (isDone: boolean): void => {
      for (const stopListening of listeners) stopListening();
      resolve(isDone);
    };
    const listeners = [
      playground.on("change", () => playground.forth.activity() === "prompt" && end(true)),
      playground.on("stop", () => end(false)),
      playground.on("replace", () => end(false)),
    ];
  });
}

/**
 * Runs the lines, or stops before their first word. The lines `before` them always run through. A program that
 * is running is stopped only if the user says so.
 */
export async function enterLines(
  playground: Playground,
  lines: string[],
  stepping = false,
  before: string[] = [],
): Promise<void> {
  const { forth } = playground;
  const enter = async (): Promise<void> => {
    dismiss("busy");
    if (before.length > 0) {
      await retype(playground, `${before.join("\n")}\n`);
      if (!(await finished(playground))) return;
    }
    if (stepping) {
      await playground.panel("step")?.open();
      playground.tools.pause();
    }
    await retype(playground, `${lines.join("\n")}\n`);
  };
  // What is left of a line that was being stepped comes first.
  if (forth.stepping().on) forth.resume();
  if (forth.typed_line()) return enter();
  const stopAndEnter = (): Promise<void> => {
    playground.stop();
    return enter();
  };
  if (forth.activity() === "ended") return stopAndEnter();
  playground.notify({
    id: "busy",
    text: "A program is still running.",
    actions: [{ label: "Stop it", run: stopAndEnter }],
  });
  void finished(playground).then(() => dismiss("busy"));
}
