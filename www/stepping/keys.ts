// The keys for stepping. Clickers send Page Down and Page Up or the arrows, and F5 or Escape to start and stop.
import type { Playground } from "../shell/playground";

export const KEYS = {
  into: ["PageDown"],
  back: ["PageUp"],
  over: ["Shift+PageDown"],
  out: ["Shift+PageUp"],
  instruction: ["Alt+PageDown"],
  instructionBack: ["Alt+PageUp"],
  goOrPause: ["F8", "F5", "Shift+F5"],
  breakpoint: ["F9"],
  faster: ["Alt+ArrowUp"],
  slower: ["Alt+ArrowDown"],
};
export type Action = keyof typeof KEYS;

/** While paused, these step, unless a line is being typed. */
const WHILE_PAUSED: Record<string, Action> = {
  ArrowRight: "into",
  ArrowDown: "into",
  ArrowLeft: "back",
  ArrowUp: "back",
};

function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  return [(ctrlKey || metaKey) && "Control", altKey && "Alt", shiftKey && "Shift", key].filter(Boolean).join("+");
}

export function actionFor(
  event: KeyboardEvent,
  { forth, terminal, tools }: Playground,
  isWalking: boolean,
  lastKey: string,
): Action | undefined {
  const target = event.target as Element;
  const name = nameOf(event);
  // In a text box or a list, these keys have their own work.
  if (target.closest("dialog") || (name.includes("Arrow") && target.closest("select, [contenteditable]")))
    return undefined;
  const action = (Object.keys(KEYS) as Action[]).find((candidate) => KEYS[candidate].includes(name));
  const isIdleTarget = target === terminal.textarea || target.matches("body, #panel-step button, #open-step");
  if (action || !isIdleTarget) return action;
  if (isWalking) return name === "Escape" ? "goOrPause" : undefined;
  const { on, paused, canStepBack } = forth.stepping();
  if (paused) return tools.aside() && target === terminal.textarea ? undefined : WHILE_PAUSED[name];
  // After a line's last word the prompt is empty, so ← has no other work. ↑ recalls a line, unless it undoes a ↓.
  const typed = forth.typed_line();
  const isBack = name === "ArrowLeft" || (name === "ArrowUp" && lastKey === "ArrowDown");
  return on && canStepBack && typed?.before === "" && typed.after === "" && isBack ? "back" : undefined;
}
