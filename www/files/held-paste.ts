// After an error in a paste, the rest of it waits, to be typed after all or opened in the editor.
import type { Playground } from "../shell/playground";
import { dismiss, isShown } from "../ui/notices";
import { grouped } from "../ui/numbers";
import type { HeldPaste } from "../wasm/tali";
import { editAsFile } from "./word-source";

/** The pastes that a mend can go on with, by the prompt at which their failed line was typed. */
const waiting = new Map<number, HeldPaste>();
/** The paste that was last taken up again: what had been typed of it, and what was typed then. */
let resumed = { before: "", after: "" };

const noticeId = ({ prompt }: HeldPaste): string => `paste-${prompt}`;
const linesOf = (text: string): string[] => text.trim().split(/\s*\n\s*/);

/** Types `after` as a paste, so that another error holds it back again. */
function resume(playground: Playground, before: string, after: string): void {
  resumed = { before, after };
  playground.terminal.focus();
  playground.terminal.paste(after);
}

export function offerRestOfPaste(playground: Playground, held: HeldPaste): void {
  const { terminal } = playground;
  const { rest, prompt } = held;
  const paste = held.paste === resumed.after ? resumed.before + held.paste : held.paste;
  const lines = rest.trim().split("\n").length;
  const count = lines === 1 ? "last line was" : `other ${grouped(lines)} lines were`;
  waiting.set(prompt, { paste, rest, prompt });
  playground.notify({
    id: noticeId(held),
    kind: "warning",
    text: `A pasted line failed, so the ${count} held back.`,
    actions: [
      { label: "Open the paste in the editor", run: () => editAsFile(playground, "pasted.fs", paste) },
      { label: "Type the rest", run: () => resume(playground, paste.slice(0, -rest.length), rest) },
    ],
  });
  const end = (): void => {
    dismiss(noticeId(held));
    waiting.delete(prompt);
    for (const stopListening of listeners) stopListening();
    terminal.element?.removeEventListener("paste", endIfPastedAgain, true);
  };
  const endIfPastedAgain = ({ clipboardData }: ClipboardEvent): void => {
    const pasted = new Set(linesOf(clipboardData?.getData("text/plain") ?? ""));
    const again = linesOf(rest).filter((line) => pasted.has(line));
    if (2 * again.length > linesOf(rest).length) end();
  };
  // The Forth that Run starts counts its cycles afresh.
  const listeners = [playground.on("replace", end), playground.on("run", () => waiting.delete(prompt))];
  terminal.element?.addEventListener("paste", endIfPastedAgain, true);
}

/**
 * Types `mended` in place of the line that failed at `prompt`, and then the rest of its paste, if that is still offered.
 * With `hasLaterLines`, the rest may be that of a paste which stopped at one of those.
 */
export function goOnFrom(playground: Playground, prompt: number, mended: string, hasLaterLines: boolean): void {
  const undone = [...waiting.values()].filter((held) => held.prompt >= prompt);
  for (const held of undone) waiting.delete(held.prompt);
  const held = undone.find((it) => isShown(noticeId(it)) && (hasLaterLines || it.prompt === prompt));
  if (held) dismiss(noticeId(held));
  const before = held?.paste.slice(0, -held.rest.length).replace(/.*\n$/, "") ?? "";
  if (held || hasLaterLines) resume(playground, hasLaterLines ? "" : before, mended + (held?.rest ?? ""));
  else playground.forth.type_text(mended);
}
