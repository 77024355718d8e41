// After a panic or another trap the wasm cannot be trusted to go on. The page says what happened, and where.
import { copyText } from "../ui/clipboard";
import { button, setText } from "../ui/dom";
import { attempt, notify } from "../ui/notices";
import { version } from "../version";

/** A panic's message begins with its place in the Rust source. Any other trap has its place in its stack. */
export type Crash = WebAssembly.RuntimeError;

/** A browser may have WebAssembly switched off. */
export const isCrash = (error: unknown): error is Crash =>
  "WebAssembly" in globalThis && error instanceof WebAssembly.RuntimeError;

/** The report has neither the user's text nor the address's fragment, which may hold a program. */
export function copyReportButton(crash: Crash): HTMLButtonElement {
  const report = [crash.message, crash.stack, `Tali Playground ${version}`, navigator.userAgent].join("\n\n");
  const copy = button("Copy report", () => attempt(() => copyText(report).then(() => setText(copy, "Copied"))));
  return copy;
}

/** Resolves after the first crash on the page's own thread, when no call into the wasm is under way. */
export function watchForCrashes(): Promise<void> {
  // A panic is followed by a trap, and by more panics in whatever it left half done.
  let first: Crash | undefined;
  return new Promise((resolve) => {
    const hear = (error: unknown): void => {
      if (!isCrash(error)) return;
      first ??= error;
      // A dialog would keep the notice's buttons out of reach.
      document.querySelector<HTMLDialogElement>("dialog[open]")?.close();
      notify({
        kind: "error",
        text: "The emulator has crashed. Your files, blocks and words are safe, as they were at the last prompt.",
        detail: first.message,
        buttons: [copyReportButton(first)],
        actions: [{ label: "Reload", run: () => location.reload() }],
      });
      setTimeout(resolve);
    };
    addEventListener("error", ({ error }) => hear(error));
    addEventListener("unhandledrejection", ({ reason }) => hear(reason));
  });
}
