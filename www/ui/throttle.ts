/** Calls to the result run `action` after a delay, once however many there were. */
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
