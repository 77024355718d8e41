import { throttled } from "../ui/throttle";
import type { Forth } from "../wasm/tali";

const RUNNING_REDRAW_MS = 120;

/** Whether the machine will have moved on by the next frame, or soon after. */
export const isMoving = (forth: Forth): boolean => ["running", "sleeping"].includes(forth.activity());

/**
 * Wraps `draw` so that it runs at once when stepping, but only now and then while a program runs and just after it.
 * Nobody can read a table sixty times a second, and Stop must show in the console first.
 */
export function sparingly(forth: Forth, draw: () => void): () => void {
  let isPutOff = false;
  const drawLater = throttled(RUNNING_REDRAW_MS, () => {
    isPutOff = isMoving(forth);
    draw();
  });
  return () => {
    isPutOff ||= isMoving(forth);
    if (isPutOff) drawLater();
    else draw();
  };
}

/** Whether a line is running. Background tasks keep the machine moving even at the prompt. */
export const isBusy = (forth: Forth): boolean => isMoving(forth) && !forth.typed_line();
