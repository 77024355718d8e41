// Starts the service worker, which makes the page work without a network.

/** The first prompt, and whatever a link opens, get the connection to themselves for this long. */
const HEAD_START_MS = 500;

/**
 * Call it once Forth is ready: the worker downloads the rest of the site. `onUpdate` is told when
 * a newer release has been stored. The page is never reloaded for it, as someone may be typing.
 */
export async function workOffline(onUpdate: () => void): Promise<void> {
  try {
    const workers = navigator.serviceWorker;
    const entry = document.querySelector<HTMLScriptElement>("script[type=module][src]")?.src;
    const introduce = (): void => workers.controller?.postMessage(entry);
    workers.addEventListener("controllerchange", introduce);
    workers.onmessage = ({ data }: MessageEvent): void => {
      if (data === "outdated") onUpdate();
      document.documentElement.dataset.offline = "ready";
    };
    introduce();
    await new Promise((resolve) => setTimeout(resolve, HEAD_START_MS));
    const registration = await workers.register("./service-worker.js");
    await registration.update();
  } catch {
    // A plain http:// address, a private window or a sandboxed frame has no workers, and with no
    // network there is no update. The page works all the same.
  }
}
