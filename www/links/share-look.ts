// Share's "As it looks now": the views, the breakpoints, the size of type, and the line in the stepper.
import type { Playground } from "../shell/playground";
import { checkbox } from "../ui/dom";
import { lookOf } from "./demonstration";

export interface Look {
  label: HTMLElement;
  fields(): Record<string, string>;
}

/** The console line that is being stepped, or was last, without what it defined. */
function steppedLine({ forth }: Playground, lastCall: string): string {
  const [last = ""] = new TextDecoder().decode(forth.typed_history()).split("\n");
  const isPlain = !forth.my_words().includes(last.trim()) && !/(^|\s)(;|include|load|thru)(\s|$)/i.test(last);
  return isPlain ? last.trim() : lastCall;
}

/** Ticking it sets the dialog's own flags and line, so that the user sees what the link will do. */
export async function lookChoice(
  playground: Playground,
  lastCall: () => string,
  run: HTMLInputElement,
  flags: Map<string, HTMLInputElement>,
): Promise<Look> {
  const look = await lookOf(playground);
  const isStepping = Boolean(playground.panel("step")?.isOpen) && playground.forth.stepping().on;
  const [box, label] = checkbox(false, "As it looks now: the views, the breakpoints and the stepper");
  let runBefore = run.value;
  box.oninput = () => {
    const line = isStepping ? steppedLine(playground, lastCall()) : "";
    const step = flags.get("step");
    if (step) step.checked = box.checked && isStepping;
    if (box.checked) runBefore = run.value;
    run.value = box.checked && !run.value.endsWith(line) ? `${run.value} ${line}`.trim() : runBefore;
  };
  return { label, fields: () => (box.checked ? look : {}) };
}
