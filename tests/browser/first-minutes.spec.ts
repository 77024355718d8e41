// The first screen's three offers, and the gallery.
import { readdirSync } from "node:fs";
import { expect, test } from "./fixtures";

test("one click shows a line stepping, and Back then takes it back", async ({ forth, page }) => {
  await forth.open();
  await expect(page.locator(".xterm-helper-textarea")).toBeFocused();
  await page.getByRole("button", { name: "Watch a line step" }).click();
  await forth.expectText(/\+ \. 25 {2}ok$/);
  await forth.press("Back");
  await forth.expectStack([25]);
  await forth.press("Next: draw something");
  await forth.expectText(/^89 swirl {2}ok$/m);
  await forth.press("Next: start the course");
  await expect(page.getByRole("heading", { name: "The stack" })).toBeVisible();
});

test("one click draws, and the console has the word to go on with", async ({ forth, page }) => {
  await forth.open();
  await page.getByRole("button", { name: "Draw something" }).click();
  await expect(page.getByTestId("display")).toBeVisible();
  await forth.expectText(/^89 swirl {2}ok$/m);
  await page.keyboard.type("144 swirl 160 100 point 0<\n");
  await forth.expectStack([0]);
  await expect(forth.notice("another angle")).toHaveCount(0);
});

test("every example in the gallery has a picture", async ({ forth, page }) => {
  await forth.open();
  await forth.press("Examples");
  const pictures = page.locator("#menu-examples .picture");
  await expect(pictures).toHaveCount(readdirSync("forth_code/examples").length);
  const missing = (all) =>
    all.filter((it) => !it.naturalWidth && !it.textContent).map((it) => it.parentElement.textContent);
  await expect.poll(() => pictures.evaluateAll(missing), "run tools/draw-gallery.js").toEqual([]);
});

test("graphics has chance, which is the same in each fresh Forth until randomize", async ({ forth, page }) => {
  await forth.open();
  const numbers = async (first) => {
    await page.evaluate(() => void playground.workspace.restart());
    await forth.run(`require graphics.fs ${first} 9999 random 9999 random`);
    await expect.poll(() => forth.stack()).toHaveLength(2);
    return forth.stack();
  };
  const fresh = await numbers("");
  expect(await numbers("")).toEqual(fresh);
  expect(await numbers("randomize")).not.toEqual(fresh);
});

test("the first screen says what to type and shows examples, and Stop shows only when it has work", async ({
  forth,
  page,
}) => {
  await forth.open();
  const stop = page.getByRole("button", { name: "Stop", exact: true });
  await expect(stop).toBeHidden();
  await forth.run(await page.locator("#hint code").textContent());
  await forth.expectText(/\. 5 {2}ok$/);
  await forth.enter(": open");
  await stop.click();
  await expect(stop).toBeHidden();

  await expect(page.locator("#hint img").last()).toHaveJSProperty("naturalWidth", 320);
  await forth.press("Play an example");
  await expect(page.getByRole("button", { name: "Edit Cavern" })).toBeVisible();
});
