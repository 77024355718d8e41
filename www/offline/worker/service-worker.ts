// Keeps one whole release of the site in a cache, and answers from it.
//
// A release is stored completely or not at all. Its scripts are named by their content, so a tab
// that was opened before an update goes on using its own release's files, from the older cache.
// The page and the other files with plain names may be edited on the host, so the host is asked first.

declare const self: ServiceWorkerGlobalScope;

interface ReleaseFile {
  path: string;
  /** SHA-256 in hex, for a file that is named by its content. */
  hash?: string;
}

/** The build puts this in front of the script (tools/offline-plugin.js). */
declare const RELEASE: {
  id: string;
  /** The script that this release's page starts with. */
  entry: string;
  /** Every file but the page. */
  files: ReleaseFile[];
};

const PAGE = self.registration.scope;
// Caches belong to the origin, which other sites and other copies of this one may share.
const CACHE_PREFIX = `tali-playground ${PAGE} `;
const CACHE = CACHE_PREFIX + RELEASE.id;
const EDITABLE = RELEASE.files.filter(({ hash }) => !hash).map(({ path }) => new URL(path, PAGE).href);
/** In the page of every release. See index.html. */
const OUR_MARK = "tali-playground-page";
/** On a slower network the stored copy is used, and the host's answer serves the next visit. */
const PATIENCE_MS = 1500;

/** The host's page was of another release when it was last seen. */
let hostHasMovedOn = false;

/** Something is wrong with the files on the host, which the visitor cannot know unless told. */
class BadUpload extends Error {}

async function sha256(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Undoes what an upload as text may do: CR LF for line ends, and a byte-order mark in front. */
function asBuilt(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(new TextDecoder().decode(bytes).replace(/\r+\n?/g, "\n"));
}

async function fetchWhole({ path, hash }: ReleaseFile): Promise<Response> {
  const response = await fetch(path, { cache: "no-cache" });
  if (!response.ok) throw new BadUpload(`${path} is missing (status ${response.status})`);
  let bytes = new Uint8Array(await response.arrayBuffer());
  if (hash && hash !== (await sha256(bytes))) {
    bytes = asBuilt(bytes);
    if (hash !== (await sha256(bytes))) throw new BadUpload(`${path} is cut short or altered`);
  }
  // A copy, because a response that followed a redirect cannot answer a navigation.
  return new Response(bytes, response);
}

/** Fails, and so leaves the previous release in charge, if the host is in the middle of an upload. */
async function storeRelease(): Promise<void> {
  const page = await fetchWhole({ path: PAGE });
  if (!(await page.clone().text()).includes(RELEASE.entry)) throw new BadUpload("index.html is of another release");
  const files = await Promise.all(RELEASE.files.map(async (file) => [file.path, await fetchWhole(file)] as const));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(([path, response]) => cache.put(path, response)));
  // Last, since it marks the cache as complete.
  await cache.put(PAGE, page);
}

async function openPages(): Promise<readonly Client[]> {
  return (await self.clients.matchAll({ includeUncontrolled: true })).filter(({ url }) => url.startsWith(PAGE));
}

async function install(): Promise<void> {
  try {
    await storeRelease();
  } catch (error) {
    const isFull = error instanceof Error && error.name === "QuotaExceededError";
    const refused = error instanceof BadUpload ? `on the host, ${error.message}` : isFull && "storage is full";
    // With no earlier release stored, the visitor already has what the host has.
    if (refused && self.registration.active) for (const page of await openPages()) page.postMessage({ refused });
    throw error;
  }
  await self.skipWaiting();
}

/** Oldest first. */
async function ourCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
}

async function findStored(address: string): Promise<Response | undefined> {
  for (const cacheName of [CACHE, ...(await ourCaches())]) {
    const stored = await caches.match(address, { cacheName, ignoreVary: true });
    if (stored) return stored;
  }
  return undefined;
}

/** An emptied cache is refilled whole, by `tidyUp`. */
async function replaceStored(address: string, response: Response): Promise<void> {
  if (!(await caches.match(address, { cacheName: CACHE, ignoreVary: true }))) return;
  await (await caches.open(CACHE)).put(address, new Response(response.body, response)).catch(() => {});
}

/** The address belongs to something else now. Another open tab may still need its files to save its work. */
async function stepAside(): Promise<void> {
  await self.registration.unregister();
  if ((await openPages()).length <= 1) await Promise.all((await ourCaches()).map((name) => caches.delete(name)));
}

/** The host's answer, or nothing if the stored page is the better one. */
async function askForPage(address: string): Promise<Response | undefined> {
  const response = await fetch(address, { cache: "no-cache", redirect: "manual" });
  const { ok, status } = response;
  const isOutOfOrder = status >= 500 || status === 408 || status === 429;
  if (isOutOfOrder) return undefined;
  // A redirect or a demand to log in is for the browser, and does not say that the site is gone.
  if (!ok && status !== 404 && status !== 410) return response;
  const text = await response.clone().text();
  const isThisRelease = text.includes(RELEASE.entry);
  hostHasMovedOn = !isThisRelease && text.includes(OUR_MARK);
  // The other release may be half uploaded. Its own worker takes over once it has every file.
  if (hostHasMovedOn) return undefined;
  await (isThisRelease && ok ? replaceStored(PAGE, response.clone()) : stepAside());
  return response;
}

async function askForFile(address: string): Promise<Response | undefined> {
  const response = await fetch(address, { cache: "no-cache" });
  if (!response.ok) return undefined;
  await replaceStored(address, response.clone());
  return response.redirected ? new Response(response.body, response) : response;
}

async function answer(event: FetchEvent): Promise<Response> {
  const { request } = event;
  // A folder's address, such as manual/, means its index.html, as it does on a static host.
  const address = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  const key = address === `${PAGE}index.html` ? PAGE : address;
  const ask = key === PAGE && request.mode === "navigate" ? askForPage : EDITABLE.includes(key) && askForFile;
  const fromHost = ask ? ask(request.url).catch(() => undefined) : undefined;
  if (fromHost) event.waitUntil(fromHost);
  const late = new Promise<undefined>((resolve) => fromHost && setTimeout(resolve, PATIENCE_MS));
  return (await Promise.race([fromHost, late])) ?? (await findStored(key)) ?? (await fromHost) ?? fetch(request);
}

/** Drops older releases once the only open page is of this one, and refills an emptied cache. */
async function tidyUp(entryOfPage: string): Promise<void> {
  if (!(await caches.match(PAGE, { cacheName: CACHE }))) return storeRelease();
  if ((await openPages()).length > 1 || !entryOfPage.endsWith(RELEASE.entry)) return;
  const names = await ourCaches();
  await Promise.all(names.slice(0, names.indexOf(CACHE)).map((name) => caches.delete(name)));
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(PAGE)) {
    // Storage that fails must not take a working site down with it.
    event.respondWith(answer(event).catch(() => fetch(request)));
  }
});

// A page of any release sends the address of its script, and is told whether that is this release's.
// It sends "no update" if it has looked for a new worker and found none.
self.addEventListener("message", (event) => {
  const message = String(event.data);
  if (message === "no update") {
    if (hostHasMovedOn) event.source?.postMessage({ refused: "on the host, service-worker.js is of another release" });
    return;
  }
  event.source?.postMessage(message.endsWith(RELEASE.entry) ? "current" : "outdated");
  event.waitUntil(tidyUp(message));
});

export type {};
