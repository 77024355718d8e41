// Asks a worker that runs a part of the wasm.

/**
 * Resolves with the worker's next message. If the worker's wasm crashes, it rejects with that `Crash`. That leaves the
 * page's own machine unharmed, so the caller shows the crash where its result would have been.
 */
export function ask<Answer>(worker: Worker, request: unknown, signal: AbortSignal): Promise<Answer> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Answer>): void => resolve(data);
    worker.onerror = (event): void => {
      event.preventDefault();
      // Only a message crosses from the worker, and a script that did not arrive has none.
      const message = event.message?.replace(/^(Uncaught )?RuntimeError: /, "");
      reject(message ? new WebAssembly.RuntimeError(message) : new TypeError("Failed to fetch a worker"));
    };
    signal.onabort = (): void => reject(signal.reason);
    worker.postMessage(request);
  });
}
