import { expect } from "./fixtures";

/** Uses each part of the page that is fetched late or needs something of the browser. */
export async function takeTheTour(forth) {
  const { page } = forth;
  await forth.run('s" 6 7 *" 1 block swap move update flush  : sq dup * ;');
  await forth.saved();
  await forth.reload();
  await forth.run("require sound  require graphics  9 9 plot  1 load sq");
  await forth.expectStack([1764]);
  await expect(page.locator("#panel-display canvas")).toBeVisible();

  await forth.exportAs("Turnkey image");
  await page.getByLabel("Word to start").fill("sq");
  const [download] = await Promise.all([page.waitForEvent("download"), forth.press("Download")]);
  expect(download.suggestedFilename()).toBe("sq.bin");

  await forth.press("Share");
  await page.getByLabel("A line to run").fill("1 load");
  await forth.press("Copy");
  await expect(page.getByRole("button", { name: "Copied" })).toBeVisible();
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await page.keyboard.press("Escape");
  await page.goto(link);
  await forth.expectStack([42]);
  await expect(page.locator("#panel-editor")).toContainText("6 7 *");

  await forth.press("Examples");
  await expect(page.getByRole("button", { name: /^Mandelbrot/ })).toBeVisible();
  await page
    .locator(".panel")
    .evaluateAll((panels) => Promise.all(panels.map(({ id }) => playground.panel(id.replace("panel-", "")).open())));
  await expect(page.locator("#panel-lessons")).toContainText("stack");
  await expect(page.locator(".notice.error:visible")).toHaveCount(0);
}
