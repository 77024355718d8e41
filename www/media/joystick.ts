// The bits of the joystick's register.
export const [UP, DOWN, LEFT, RIGHT, FIRE, SECOND_BUTTON] = [1, 2, 4, 8, 16, 32];

/** A press that moves this many CSS pixels is a push of the stick. */
const DRAG_DISTANCE = 12;

/** The nearest of the eight directions, or 0 for a push that is shorter than `shortest`. */
export function direction(x: number, y: number, shortest = DRAG_DISTANCE): number {
  const distance = Math.hypot(x, y);
  if (distance < shortest) return 0;
  const least = distance * Math.sin(Math.PI / 8);
  return (y < -least ? UP : 0) | (y > least ? DOWN : 0) | (x < -least ? LEFT : 0) | (x > least ? RIGHT : 0);
}
