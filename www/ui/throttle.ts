/**
 * Returns a function that schedules `action` after a delay. Further calls during the delay are merged into that one.
 */
export function throttled(delayMs: number, action: () => void): () => void {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      action();
    }, delayMs);
  };
}
