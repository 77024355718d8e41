// What the page may cost. Times are measured by `make bench`; these are exact.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, fileLink, test } from "./fixtures";

// `make quick` builds a larger wasm: this test is for `make site`.
test("the first prompt needs at most 245 kB, gzipped", async ({ forth, page }) => {
  const files = new Set();
  // The first screen's pictures never come, which shows that the prompt does not need them.
  await page.route(/\.png$/, () => {});
  page.on("request", (request) => {
    if (!request.url().endsWith(".png")) files.add(request.url().slice(forth.url.length) || "index.html");
  });
  await forth.open();
  await forth.expectText("Tali Forth 2");
  const sizes = [...files].map((file) => gzipSync(readFileSync(new URL(`../../dist/${file}`, import.meta.url))).length);
  expect([...files].filter((file) => file.endsWith(".wasm"))).toHaveLength(1);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(245_000);
});

test("a link draws, and a lesson shows, before any of the large downloads has come", async ({ forth, page }) => {
  await page.route(/assets\/((tools|advice)_bg|editor-|glossary-|_virtual_libraries-common)/, () => {});
  await forth.open(fileLink("require graphics\n60 forward 160 70 point"));
  await forth.expectStack([1]);
  await expect(page.getByTestId("display")).toBeVisible();
  await page.goto("about:blank");
  await forth.open(`#lesson=${encodeURIComponent("# Squares\n\n```\n7 dup * .\n```")}`);
  await expect(page.getByRole("button", { name: "Run: 7 dup * ." })).toBeVisible();
});

test("at its prompt the page neither runs nor asks for a frame, even with the editor open", async ({ forth, page }) => {
  await page.clock.install();
  await forth.open();
  await forth.press("Editor");
  await forth.editor.fill("7 dup *");
  await forth.run("include main.fs");
  await forth.saved();
  await page.clock.runFor(5000);

  const cycles = await page.evaluate(() => {
    const requestFrame = window.requestAnimationFrame;
    window.doings = [];
    window.requestAnimationFrame = (callback) => window.doings.push("frame") && requestFrame(callback);
    const everything = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver(([{ target }]) => window.doings.push(target.nodeName)).observe(document, everything);
    return window.playground.forth.cycles();
  });
  await page.clock.runFor(60_000);
  expect(await page.evaluate(() => [window.playground.forth.cycles(), ...window.doings])).toEqual([cycles]);
});
