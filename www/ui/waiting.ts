/**
 * Whether the user did nothing else until `work` was done. If they did, what it brings must not take the focus, or
 * their keys would land in it.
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
