// Gamepads, all of them as the one joystick. Browsers have no event for a press, so they are read in each frame.
import { DOWN, direction, FIRE, LEFT, RIGHT, SECOND_BUTTON, UP } from "./joystick";

/** What each button is, by its number in the standard layout: the four on the right, and the cross on the left. */
const BUTTONS: Record<number, number> = {
  0: FIRE,
  1: SECOND_BUTTON,
  2: FIRE,
  3: SECOND_BUTTON,
  12: UP,
  13: DOWN,
  14: LEFT,
  15: RIGHT,
};
/** A stick at rest is seldom quite in the middle. */
const DEAD_ZONE = 0.4;

function bitsOf({ axes: [x = 0, y = 0], buttons }: Gamepad): number {
  const stick = direction(x, y, DEAD_ZONE);
  return buttons.reduce((bits, { pressed }, index) => (pressed ? bits | (BUTTONS[index] ?? 0) : bits), stick);
}

export function gamepadBits(): number {
  try {
    return navigator.getGamepads().reduce((bits, gamepad) => (gamepad ? bits | bitsOf(gamepad) : bits), 0);
  } catch {
    // A plain http:// address may have no gamepads, and a frame may not be allowed them.
    return 0;
  }
}
