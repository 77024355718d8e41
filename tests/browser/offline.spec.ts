// After one visit the page needs no network, and an update replaces it whole or not at all.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeServiceWorker } from "../../tools/offline-plugin.js";
import { test as base, expect, ForthPage } from "./fixtures";
import { DIST, serveSite } from "./server";
import { takeTheTour } from "./tour";

const test = base.extend({
  serviceWorkers: "allow",
  /** A copy of the site, to update and to take off the network. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "tali-site-"));
    cpSync(DIST, folder, { recursive: true });
    const site = await serveSite(folder);
    await use({ ...site, folder });
    site.close();
    rmSync(folder, { recursive: true });
  },
  /** The page, once the whole site is stored. */
  visitor: async ({ forth, host }, use) => {
    const visitor = await new ForthPage(forth.page, host.url).open();
    await stored(visitor);
    await use(visitor);
  },
});

const stored = (forth) => forth.page.locator("html[data-offline=ready]").waitFor();
const cacheCount = (forth) => forth.page.evaluate(async () => (await caches.keys()).length);

/** Replaces the site with a release that has another ROM and another sound.fs, all under new names. */
async function publishUpdate(folder) {
  const assets = readdirSync(join(folder, "assets"));
  const renamed = (name) => name.replace(/\.\w+$/, "-next$&");
  for (const path of ["index.html", ...assets.map((name) => `assets/${name}`)]) {
    let content = readFileSync(join(folder, path), "latin1").replace("Type 'bye' to exit", "The second release");
    for (const name of assets) content = content.replaceAll(name, renamed(name));
    if (/^assets\/sound-.*\.fs$/.test(path)) content = ".( second sound)";
    rmSync(join(folder, path));
    writeFileSync(join(folder, path === "index.html" ? path : renamed(path)), content, "latin1");
  }
  const [, entry] = readFileSync(join(folder, "index.html"), "utf8").match(/<script type="module"[^>]* src=".\/(.*?)"/);
  await writeServiceWorker(folder, entry);
}

/** Makes the browser look for a new release, and resolves to what became of it. */
function checkForUpdate(forth) {
  return forth.page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise((resolve) => {
      registration.onupdatefound = () => resolve(registration.installing);
    });
    await registration.update();
    const worker = await found;
    while (!["activated", "redundant"].includes(worker.state)) {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    }
    return worker.state;
  });
}

test("after one visit everything works with no network", async ({ visitor, host }) => {
  host.close();
  await visitor.page.goto("about:blank");
  await visitor.open("?from=slides");
  await takeTheTour(visitor);
});

test("an update leaves an open page on its own release, and keeps the work", async ({ visitor, host }) => {
  await visitor.run("42 1 block c! update flush  43 2 block c! update");
  await visitor.saved();
  await publishUpdate(host.folder);
  expect(await checkForUpdate(visitor)).toBe("activated");
  await expect(visitor.page.getByTestId("notice")).toContainText("A new release is ready");

  // The host has no file of the first release any more.
  await visitor.run("require sound  [defined] hz");
  await visitor.expectStack([65535]);
  await visitor.saved();

  host.close();
  await visitor.reload();
  await visitor.expectText("The second release");
  await visitor.run("require sound  2 block c@  1 block c@");
  await visitor.expectText("second sound");
  await visitor.expectStack([43, 42]);
  await expect.poll(() => cacheCount(visitor)).toBe(1);
});

test("a release that is half uploaded is not taken", async ({ visitor, host }) => {
  const oldPage = readFileSync(join(host.folder, "index.html"));
  await publishUpdate(host.folder);
  const library = readdirSync(join(host.folder, "assets")).find((name) => /^sound-.*\.fs$/.test(name));
  for (const [path, content] of [
    ["index.html", oldPage],
    [`assets/${library}`, ".( cut"],
  ]) {
    const whole = readFileSync(join(host.folder, path));
    writeFileSync(join(host.folder, path), content);
    expect(await checkForUpdate(visitor), path).toBe("redundant");
    writeFileSync(join(host.folder, path), whole);
  }
  host.close();
  await visitor.reload();
  await visitor.run("require sound  [defined] hz");
  await visitor.expectStack([65535]);
});

test("it can be installed as an app", async ({ visitor, context, host }) => {
  const browser = await context.newCDPSession(visitor.page);
  const { errors, manifest } = await browser.send("Page.getAppManifest");
  expect(errors).toEqual([]);
  expect([manifest.name, manifest.startUrl, manifest.scope]).toEqual(["Tali Playground", host.url, host.url]);
  const { installabilityErrors } = await browser.send("Page.getInstallabilityErrors");
  // A test's window is a private one.
  expect(installabilityErrors.map(({ errorId }) => errorId).filter((id) => id !== "in-incognito")).toEqual([]);
  for (const { url, sizes } of manifest.icons) {
    const size = await visitor.page.evaluate(async (url) => {
      const { width, height } = await createImageBitmap(await (await fetch(url)).blob());
      return `${width}x${height}`;
    }, url);
    expect(size).toBe(sizes);
  }
  expect(manifest.icons.length).toBe(3);
});
