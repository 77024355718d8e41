// Keeps one whole release of the site in a cache, and answers from it.
//
// A release is stored completely or not at all. Its scripts are named by their content, so a tab
// that was opened before an update goes on using its own release's files, from the older cache.

declare const self: ServiceWorkerGlobalScope;

/** The build puts this in front of the script (tools/offline-plugin.js). */
declare const RELEASE: {
  id: string;
  /** The script that this release's page starts with. */
  entry: string;
  /** Every file but the page. Those named by their content have a hash. */
  files: { path: string; integrity?: string }[];
};

const PAGE = self.registration.scope;
// Caches belong to the origin, which other sites and other copies of this one may share.
const CACHE_PREFIX = `tali-playground ${PAGE} `;
const CACHE = CACHE_PREFIX + RELEASE.id;

/** Fails, and so leaves the previous release in charge, if the host is in the middle of an upload. */
async function storeRelease(): Promise<void> {
  const page = await fetch(PAGE, { cache: "no-cache" });
  if (!page.ok || !(await page.clone().text()).includes(RELEASE.entry)) {
    throw new Error("The host's page belongs to another release.");
  }
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files.map(({ path, integrity }) => new Request(path, { integrity, cache: "no-cache" })));
  // A copy, because a response that followed a redirect cannot answer a navigation.
  await cache.put(PAGE, new Response(page.body, page));
  await self.skipWaiting();
}

/** Oldest first. */
async function ourCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));
}

async function answer(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "");
  const key = address === `${PAGE}index.html` ? PAGE : address;
  for (const cacheName of [CACHE, ...(await ourCaches())]) {
    const stored = await caches.match(key, { cacheName, ignoreVary: true });
    if (stored) return stored;
  }
  return fetch(request);
}

/** Drops older releases once the only open page is of this one, and refills an emptied cache. */
async function tidyUp(entryOfPage: string): Promise<void> {
  if (!(await caches.match(PAGE, { cacheName: CACHE }))) return storeRelease();
  const pages = await self.clients.matchAll({ includeUncontrolled: true });
  if (pages.filter(({ url }) => url.startsWith(PAGE)).length > 1 || !entryOfPage.endsWith(RELEASE.entry)) return;
  const names = await ourCaches();
  await Promise.all(names.slice(0, names.indexOf(CACHE)).map((name) => caches.delete(name)));
}

self.addEventListener("install", (event) => event.waitUntil(storeRelease()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(PAGE)) {
    // Storage that fails must not take a working site down with it.
    event.respondWith(answer(request).catch(() => fetch(request)));
  }
});

// A page sends the address of its script, and is told whether that is this release's.
self.addEventListener("message", (event) => {
  const entryOfPage = String(event.data);
  event.source?.postMessage(entryOfPage.endsWith(RELEASE.entry) ? "current" : "outdated");
  event.waitUntil(tidyUp(entryOfPage));
});

export type {};
