// After one visit the page needs no network, and an update replaces it whole or not at all.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { writeServiceWorker } from "../../tools/offline-plugin.js";
import { test as base, expect, ForthPage } from "./fixtures";
import { DIST, serveSite } from "./server";
import { takeTheTour } from "./tour";

/** The manual, the earlier ROMs, the gallery's pictures, and every example but one. */
const UNOPENED = /^manual|^assets\/(?!pi-).*\.(fs|png|webp|bin|labels|txt)$/;
const PATIENCE = /PATIENCE_MS = [\d_e]+/;

const test = base.extend({
  serviceWorkers: "allow",
  /** Storing a file takes time, so a test of the worker itself leaves out those that it never opens. */
  isWholeSite: [false, { option: true }],
  /** A copy of the site, to update and to take off the network. */
  host: async ({ isWholeSite }, use) => {
    const folder = mkdtempSync(join(tmpdir(), "tali-site-"));
    await upload(folder, isWholeSite);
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

function edit({ folder }, path, change) {
  writeFileSync(join(folder, path), change(readFileSync(join(folder, path), "utf8")));
}

/** The worker waits for the host as long as a test does, so that a busy machine is not taken for a slow network. */
async function writeWorker(folder) {
  const [, entry] = readFileSync(join(folder, "index.html"), "utf8").match(/<script type="module"[^>]* src=".\/(.*?)"/);
  await writeServiceWorker(folder, entry);
  edit({ folder }, "service-worker.js", (text) => {
    expect(text).toMatch(PATIENCE);
    return text.replace(PATIENCE, "PATIENCE_MS = 20_000");
  });
}

async function upload(folder, isWhole) {
  cpSync(DIST, folder, { recursive: true, filter: (path) => isWhole || !UNOPENED.test(relative(DIST, path)) });
  if (!isWhole) await writeWorker(folder);
}

/** Replaces the site with a release that has another ROM and another pi.fs, all under new names. */
async function publishUpdate(folder) {
  const assets = readdirSync(join(folder, "assets"));
  const renamed = (name) => name.replace(/\.\w+$/, "-next$&");
  const anyName = new RegExp(assets.join("|").replaceAll(".", "\\."), "g");
  for (const path of ["index.html", ...assets.map((name) => `assets/${name}`)]) {
    let content = readFileSync(join(folder, path), "latin1").replace(
      "Tali Forth 2 for the 65c02",
      "Forth - The second release",
    );
    content = content.replace(anyName, renamed);
    if (/^assets\/pi-.*\.fs$/.test(path)) content = ".( second pi)";
    rmSync(join(folder, path));
    writeFileSync(join(folder, path === "index.html" ? path : renamed(path)), content, "latin1");
  }
  await writeWorker(folder);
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

test.describe("with the site exactly as it is built", () => {
  test.use({ isWholeSite: true });

  test("after one visit everything works, though the host fails, hangs or is gone", async ({ visitor, host }) => {
    for (const misbehave of [(response) => response.writeHead(503).end("Down"), () => {}]) {
      host.answerWith(misbehave);
      await visitor.reload();
      await visitor.expectText("Tali Forth 2");
    }
    host.close();
    await visitor.page.goto("about:blank");
    await visitor.open("?from=slides");
    await takeTheTour(visitor);
  });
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
  await visitor.run("include examples/pi  2 block c@  1 block c@");
  await visitor.expectText("second pi");
  await visitor.expectStack([43, 42]);
  await expect.poll(() => cacheCount(visitor)).toBe(1);
});

test("a release that is half uploaded is not taken", async ({ visitor, host }) => {
  const oldPage = readFileSync(join(host.folder, "index.html"));
  await publishUpdate(host.folder);
  const example = readdirSync(join(host.folder, "assets")).find((name) => /^pi-.*\.fs$/.test(name));
  for (const [path, content, reason] of [
    ["index.html", oldPage, "index.html is of another release"],
    [`assets/${example}`, ".( cut", `${example} is cut short or altered`],
    [`assets/${example}`, undefined, `${example} is missing`],
  ]) {
    const whole = readFileSync(join(host.folder, path));
    if (content) writeFileSync(join(host.folder, path), content);
    else rmSync(join(host.folder, path));
    expect(await checkForUpdate(visitor), path).toBe("redundant");
    await expect(visitor.notice(reason)).toBeVisible();
    writeFileSync(join(host.folder, path), whole);
  }
  host.close();
  await visitor.reload();
  await visitor.run("require sound  [defined] hz");
  await visitor.expectStack([65535]);
});

test("a visitor whose browser runs the first release's worker gets an update", async ({ forth, host }) => {
  const [release] = readFileSync(join(host.folder, "service-worker.js"), "utf8").split("\n");
  const firstWorker = readFileSync(new URL("../samples/service-worker-v1.txt", import.meta.url));
  edit(host, "service-worker.js", () => `${release}\n${firstWorker}`);
  const visitor = await new ForthPage(forth.page, host.url).open();
  await stored(visitor);
  await publishUpdate(host.folder);
  await visitor.reload();
  await expect(visitor.notice("A new release is ready")).toBeVisible();
  host.close();
  await visitor.reload();
  await visitor.expectText("The second release");
  await expect.poll(() => cacheCount(visitor)).toBe(1);
});

test("an upload that leaves the old service worker is reported", async ({ visitor, host }) => {
  const worker = readFileSync(join(host.folder, "service-worker.js"));
  await publishUpdate(host.folder);
  writeFileSync(join(host.folder, "service-worker.js"), worker);
  await visitor.reload();
  await expect(visitor.notice("service-worker.js is of another release")).toBeVisible();
});

test("a release whose text files were given CR LF and a byte-order mark is taken", async ({ visitor, host }) => {
  await publishUpdate(host.folder);
  for (const path of readdirSync(host.folder, { recursive: true })) {
    if (/\.(fs|js|css|html|svg|txt|md)$/.test(path))
      edit(host, path, (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`);
  }
  expect(await checkForUpdate(visitor)).toBe("activated");
  host.close();
  await visitor.reload();
  await visitor.expectText("The second release");
  await visitor.run("require toolbelt  7");
  await visitor.expectStack([7]);
});

test("edits on the host reach a returning visitor, and stay offline", async ({ visitor, host }) => {
  const { page } = visitor;
  const appName = () => page.evaluate(async () => (await (await fetch("manifest.webmanifest")).json()).name);
  for (const path of ["index.html", "manifest.webmanifest"]) {
    edit(host, path, (text) => text.replaceAll("Tali Playground", "Year 9"));
  }
  for (const then of [() => {}, () => host.close()]) {
    then();
    await visitor.reload();
    expect([await page.title(), await appName()]).toEqual(["Year 9", "Year 9"]);
  }
});

for (const [what, replace, title] of [
  ["another site has the address", (host) => edit(host, "index.html", () => "<title>Chess</title>"), "Chess"],
  ["the site is deleted", (host) => rmSync(join(host.folder, "index.html")), "Not found"],
]) {
  test(`the worker steps aside when ${what}, and the work is kept`, async ({ visitor, host }) => {
    const { page } = visitor;
    await visitor.run(": mine 42 ;");
    await visitor.saved();
    replace(host);
    await page.reload();
    await expect(page).toHaveTitle(title);
    expect(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
    expect(await cacheCount(visitor)).toBe(0);

    await upload(host.folder, false);
    await visitor.reload();
    await stored(visitor);
    await visitor.run("mine");
    await visitor.expectStack([42]);
  });
}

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
