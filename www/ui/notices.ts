// Messages above the panels. They stay until they are dismissed or replaced.
import { button, byId, closeButton, el } from "./dom";

export interface Notice {
  text: string;
  /** A notice replaces any earlier one with the same id. The id defaults to the text. */
  id?: string;
  kind?: "info" | "warning" | "error";
  /** A program's own words, shown under the text. */
  detail?: string;
  /** These leave the notice in place. */
  buttons?: HTMLButtonElement[];
  /** The notice's buttons. Pressing one dismisses the notice. */
  actions?: { label: string; run: () => unknown }[];
}

const MOST_SHOWN = 3;
const shown = new Map<string, HTMLElement>();

export function dismiss(id: string): void {
  const notice = shown.get(id);
  if (notice?.contains(document.activeElement)) byId("terminal").querySelector("textarea")?.focus();
  notice?.remove();
  shown.delete(id);
}

export const isShown = (id: string): boolean => shown.has(id);

export function dismissAll(): void {
  for (const id of shown.keys()) dismiss(id);
}

export function notify({ text, id = text, kind = "info", detail, buttons = [], actions = [] }: Notice): void {
  dismiss(id);
  const choose = (run: () => unknown) => (): void => {
    dismiss(id);
    attempt(run);
  };
  const close = closeButton("Dismiss", () => dismiss(id));
  const notice = el(
    "div",
    { className: `notice ${kind}`, role: kind === "info" ? "status" : "alert", dataset: { testid: "notice" } },
    el("p", {}, text, ...(detail ? [el("samp", {}, detail)] : [])),
    el(
      "div",
      { className: "actions" },
      ...buttons,
      ...actions.map(({ label, run }) => button(label, choose(run))),
      close,
    ),
  );
  shown.set(id, notice);
  byId("notices").append(notice);
  for (const old of [...shown.keys()].slice(0, -MOST_SHOWN)) dismiss(old);
}

/** Whether a download failed. The browser throws a TypeError for a script or file, and Vite its own error for CSS. */
export const isFetchFailure = (error: unknown): boolean =>
  error instanceof Error &&
  (error instanceof TypeError ? /fetch|import|load|network/i : /^Unable to preload CSS/).test(error.message);

export function messageOf(error: unknown): string {
  if (isFetchFailure(error)) return "A part of the playground could not be fetched. Check the connection, and reload.";
  return error instanceof Error ? error.message : String(error);
}

/** Runs something that the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    // A trap has a notice of its own.
    if (error instanceof WebAssembly.RuntimeError) return reportError(error);
    notify({ id: "problem", kind: "error", text: messageOf(error) });
  }
}
