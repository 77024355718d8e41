// Starts the service worker, which makes the page work without a network.
import { notify } from "../ui/notices";

/** How long the worker waits before it downloads the site, so that the first prompt and any link load first. */
const HEAD_START_MS = 500;

function hear({ data }: MessageEvent<"current" | "outdated" | { refused: string }>): void {
  const id = "release";
  // The page is never reloaded for a new release, as someone may be typing.
  if (data === "outdated") notify({ id, text: "A new release is ready. It starts when you next reload." });
  if (typeof data === "string") document.documentElement.dataset.offline = "ready";
  else notify({ id, text: `A new release could not be stored, so you keep this one for now: ${data.refused}.` });
}

/** Call it once Forth is ready: the worker downloads the rest of the site. */
export async function workOffline(): Promise<void> {
  try {
    const workers = navigator.serviceWorker;
    const entry = document.querySelector<HTMLScriptElement>("script[type=module][src*='assets/']")?.src;
    const introduce = (): void => workers.controller?.postMessage(entry);
    workers.addEventListener("controllerchange", introduce);
    workers.onmessage = hear;
    introduce();
    await new Promise((resolve) => setTimeout(resolve, HEAD_START_MS));
    const registration = await workers.register("./service-worker.js");
    await registration.update();
    if (!registration.installing && !registration.waiting) workers.controller?.postMessage("no update");
  } catch {
    // A plain http:// address, a private window or a sandboxed frame has no workers, and with no
    // network there is no update. The page works all the same.
  }
}
