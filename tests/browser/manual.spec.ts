// The site's manual: its links, its old addresses, its navigation and its tutorial.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tools/manual/markdown.js";
import { buildManual } from "../../tools/manual/plugin.js";
import { followTutorial } from "../../tools/manual/tutorial.js";
import { serve } from "../../tools/serve.js";
import { expect, test } from "./fixtures";
import { DIST } from "./server";

const MANUAL = "http://site/manual/";
const builtPath = (url) => join(DIST, url.pathname);
const built = (url) => readFileSync(builtPath(url), "utf8");
const exists = (url) => existsSync(builtPath(url)) && (!url.hash || built(url).includes(` id="${url.hash.slice(1)}"`));

test("no link or anchor in the docs is dead, and the contents list every page", () => {
  expect(buildManual().problems).toEqual([]);

  const pages = readdirSync(join(DIST, "manual"), { recursive: true }).filter((name) => name.endsWith(".html"));
  const links = pages.flatMap((name) => {
    const page = new URL(name, MANUAL);
    return [...built(page).matchAll(/<[^>]* (?:href|src)="(?!https?:)([^"]*)"/g)].map(
      ([, to]) => new URL(to, page).href,
    );
  });
  expect(links.length).toBeGreaterThan(1000);
  expect([...new Set(links)].filter((link) => !exists(new URL(link)))).toEqual([]);
});

test("each page of the docs that a comment names is there", () => {
  const named = ["benches", "forth_code", "rom", "server", "src", "tests", "tools", "www"]
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => /\.(fs|inc|js|rs|s|sh|ts)$/.test(path))
    .flatMap((path) => readFileSync(join(ROOT, path), "utf8").match(/\bdocs\/[\w/-]+\.md/g) ?? []);
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test("every address of the released manual still leads to a page and a heading", () => {
  const sample = readFileSync(join(ROOT, "tests/samples/manual-addresses-v1.txt"), "utf8");
  const addresses = sample
    .trim()
    .split("\n")
    .flatMap((line) => {
      const [file, ...anchors] = line.split(" ");
      return [file, ...anchors.map((anchor) => `${file}#${anchor}`)];
    });
  const destination = (address) => {
    const old = new URL(address, MANUAL);
    const linkFor = (anchor) => built(old).match(`href="([^"]*)" data-was="${anchor}"`)?.[1];
    return new URL(linkFor(old.hash.slice(1)) ?? (linkFor("") ?? "") + old.hash, old);
  };
  expect(addresses.length).toBeGreaterThan(200);
  expect(
    addresses.filter((address) => !exists(destination(address))),
    "add these to tools/manual/moved.tsv",
  ).toEqual([]);
});

test("a browser is taken from an old address to the new one, and Back does not bounce", async ({ forth, page }) => {
  await page.goto(`${forth.url}manual/reference/boards.html`);
  for (const [old, now, heading] of [
    ["libraries/graphics.html#the-turtle", "reference/libraries/graphics.html#the-turtle", "The turtle"],
    ["teaching.html#memory", "guides/views.html#memory", "Memory"],
    ["stepping.html", "internals/stepping.html", "How stepping works"],
    ["index.html#limits", "about.html#limits", "Limits"],
  ]) {
    await page.goto(`${forth.url}manual/${old}`, { waitUntil: "commit" });
    await page.waitForURL(`${forth.url}manual/${now}`);
    await expect(page.getByRole("heading", { name: heading, exact: true })).toBeInViewport();
    await page.goBack();
    await expect(page).toHaveURL(/boards\.html$/);
  }
});

test("Help opens the manual, whose four parts can be reached from any page on a phone", async ({ forth, page }) => {
  await forth.open();
  await forth.press("Help");
  const [manual] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("link", { name: "The manual" }).click(),
  ]);
  await manual.setViewportSize({ width: 360, height: 640 });
  await manual.getByRole("main").getByRole("link", { name: "The graphics library" }).click();
  await manual.getByRole("link", { name: "Contents" }).click();
  const contents = manual.getByRole("navigation", { name: "Contents" });
  await expect(contents.locator("summary")).toHaveText(["Tutorial", "Guides", "Reference", "Internals"]);
  await expect(contents.getByText("Guides")).toBeInViewport();
  await expect(contents.locator("[aria-current=page]")).toHaveText("The graphics library");
  expect(await manual.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);

  await contents.getByText("Tutorial").click();
  await contents.getByRole("link", { name: "Your first twenty minutes" }).click();
  await manual.getByRole("link", { name: "Next: " }).click();
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText("Using the console");
});

test("the tutorial leads from 2 3 + to a link that draws for a friend", async ({ forth, page }) => {
  await forth.open();
  await followTutorial(page);
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("manual/ opens from the package's server, and then with no network", async ({ page }) => {
    const { server, url } = await serve(DIST);
    const openManual = async () => {
      await page.goto(`${url}manual/`);
      await expect(page.getByRole("heading", { name: "Tutorial" })).toBeVisible();
    };
    try {
      await openManual();
      await page.goto(url);
      await page.locator("html[data-offline=ready]").waitFor();
    } finally {
      server.closeAllConnections();
      server.close();
    }
    await openManual();
  });
});
