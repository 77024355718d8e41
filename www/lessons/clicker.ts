// The deck must hear a clicker before the stepper does, whichever of the two is opened first. So its
// listener is there from the start, and is given its work when the lessons arrive.

export const clicker: { takes?: (event: KeyboardEvent) => boolean } = {};

export function listenToClicker(): void {
  const onKey = (event: KeyboardEvent): void => {
    if (!clicker.takes?.(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("keydown", onKey, true);
}
