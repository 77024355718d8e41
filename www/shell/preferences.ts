// Small things that this browser remembers. An embedded page neither reads nor writes them.
import type { Playground } from "./playground";

const PREFIX = "tali-playground.";
/** Preferences that the browser refused to store. They last until the page is closed. */
const unstored = new Map<string, string>();

export function recall({ mode }: Playground, name: string): string | undefined {
  try {
    return unstored.get(name) ?? (mode.embed ? undefined : (localStorage.getItem(PREFIX + name) ?? undefined));
  } catch {
    return undefined;
  }
}

export function remember({ mode }: Playground, name: string, value: string): void {
  unstored.set(name, value);
  if (mode.embed) return;
  try {
    localStorage.setItem(PREFIX + name, value);
    unstored.delete(name);
  } catch {
    // The value stays in `unstored`.
  }
}
