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

/** Waits until Forth has run all that was typed. Resolves to false if it was stopped or replaced first. */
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

/** Stops a line that our Forth is running, and waits until it has said so. */
export async function bringToPrompt(playground: Playground): Promise<void> {
  if (!playground.forth.has_words() || playground.forth.activity() === "prompt") return;
  playground.stop();
  await finished(playground);
}

/**
 * Types `lines`, and stops before their first word if `stepping`. The `before` lines are run first, without stepping.
 * If a program is running or a definition is open, the user is asked before it is given up.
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
  // Finish any line that was being stepped first.
  if (forth.stepping().on) forth.resume();
  const isAtPrompt = forth.typed_line() !== undefined;
  if (isAtPrompt && forth.is_interpreting()) return enter();
  const stopAndEnter = (): Promise<void> => {
    playground.stop();
    return enter();
  };
  if (forth.activity() === "ended") return stopAndEnter();
  playground.notify({
    id: "busy",
    text: isAtPrompt
      ? "A definition is still open in the console. End it with ; first."
      : "A program is still running.",
    actions: [{ label: isAtPrompt ? "Drop it" : "Stop it", run: stopAndEnter }],
  });
  const stopWatching = playground.on("change", () => {
    if (!forth.is_interpreting() && forth.activity() !== "ended") return;
    dismiss("busy");
    stopWatching();
  });
}
