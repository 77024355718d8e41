/**
 * Waits for `work`, and returns false if the user typed or clicked meanwhile. A panel that has just loaded must then
 * not take the focus, or the user's keys would land in it.
 */
export async function leavesUserWaiting(work: Promise<unknown> | undefined): Promise<boolean> {
  const movedOn = new AbortController();
  const stop = (): void => movedOn.abort();
  for (const type of ["keydown", "beforeinput", "pointerdown"])
    addEventListener(type, stop, { capture: true, signal: movedOn.signal });
  try {
    await work;
    return !movedOn.signal.aborted;
  } finally {
    stop();
  }
}
