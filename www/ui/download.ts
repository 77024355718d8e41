import { el } from "./dom";

/** How long a download's URL stays valid: long enough for a browser that first asks where to save. */
const KEEP_MS = 600_000;

export function download(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
