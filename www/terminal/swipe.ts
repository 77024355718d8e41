// Scrolling the console with a finger, which xterm.js 6.0.0 does not do.
import type { Terminal } from "@xterm/xterm";

/** A finger that moves fewer pixels than this is tapping. */
const TAP_SLOP = 6;
/** A flick's speed is that of its last moments. */
const FLICK_MS = 100;
/** The time in which a flick slows to 1/e of its speed. */
const DECAY_MS = 325;
/** In pixels a millisecond. */
const SLOWEST = 0.05;

interface Sample {
  y: number;
  time: number;
}

export function addSwiping(terminal: Terminal, element: HTMLElement): void {
  /** Where the finger has lately been, the oldest first. It is empty if the gesture is the browser's. */
  let trail: Sample[] = [];
  let isDragging = false;
  let rowHeight = 1;
  /** Movement that does not yet amount to a row. */
  let spareRows = 0;
  let coasting: number | undefined;

  const canScroll = (pixels: number): boolean => {
    const { viewportY, baseY } = terminal.buffer.active;
    return pixels < 0 ? viewportY > 0 : viewportY < baseY;
  };
  const scroll = (pixels: number): void => {
    spareRows += pixels / rowHeight;
    const rows = Math.trunc(spareRows);
    spareRows -= rows;
    if (rows !== 0) terminal.scrollLines(rows);
  };
  const stopCoasting = (): void => {
    if (coasting !== undefined) cancelAnimationFrame(coasting);
    coasting = undefined;
  };
  const coast = (speed: number, since: number): void => {
    coasting = undefined;
    if (Math.abs(speed) < SLOWEST || !canScroll(speed)) return;
    coasting = requestAnimationFrame(() => {
      const now = performance.now();
      const slowed = speed * Math.exp((since - now) / DECAY_MS);
      scroll((speed - slowed) * DECAY_MS);
      coast(slowed, now);
    });
  };

  const start = (event: TouchEvent): void => {
    // A touch that catches the moving text is no tap, and must not bring up the keyboard.
    if (coasting !== undefined && event.cancelable) event.preventDefault();
    stopCoasting();
    const [finger, second] = event.touches;
    trail = finger && !second ? [{ y: finger.clientY, time: event.timeStamp }] : [];
    isDragging = false;
    spareRows = 0;
    rowHeight = (element.querySelector(".xterm-screen")?.clientHeight ?? 0) / terminal.rows || 1;
  };
  const move = (event: TouchEvent): void => {
    const [last, finger] = [trail.at(-1), event.touches[0]];
    if (!last || !finger) return;
    const pixels = last.y - finger.clientY;
    if (!isDragging && Math.abs(pixels) < TAP_SLOP) return;
    // A swipe past the console's end scrolls the page around it.
    isDragging ||= event.cancelable && canScroll(pixels);
    if (!isDragging) {
      trail = [];
      return;
    }
    event.preventDefault();
    scroll(pixels);
    const earlier = trail.filter((sample) => sample === last || event.timeStamp - sample.time < FLICK_MS);
    trail = [...earlier, { y: finger.clientY, time: event.timeStamp }];
  };
  const end = (event: TouchEvent): void => {
    const [first, last] = [trail[0], trail.at(-1)];
    trail = [];
    if (!isDragging || !first || !last) return;
    if (event.cancelable) event.preventDefault();
    const hasRested = event.timeStamp - last.time > FLICK_MS;
    if (hasRested || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
    coast((first.y - last.y) / Math.max(1, last.time - first.time), performance.now());
  };

  element.addEventListener("touchstart", start, { passive: false });
  element.addEventListener("touchmove", move, { passive: false });
  element.addEventListener("touchend", end);
  // Typing goes to the prompt, and a flick must not carry it out of sight again.
  terminal.onData(stopCoasting);
  addEventListener("submit", stopCoasting);
}
