import { expect } from "./fixtures";

/** Uses each part of the page that is fetched late or needs something of the browser. */
export async function takeTheTour(forth) {
  const { page } = forth;
  await forth.run("42 1 block c! update flush  : sq dup * ;");
  await forth.saved();
  await forth.reload();
  await forth.run("require graphics  require sound  1 block c@ sq");
  await forth.expectStack([1764]);

  await forth.press("Lessons");
  await expect(page.locator("#dock-left")).toContainText("stack");

  await forth.chooseFromMenu("Export a turnkey image");
  await page.getByLabel("Word to start").fill("sq");
  const [download] = await Promise.all([page.waitForEvent("download"), forth.press("Download")]);
  expect(download.suggestedFilename()).toBe("sq.bin");

  await forth.open("#code=6%207%20*&run=1%20load");
  await forth.expectStack([42]);
  await expect(page.locator(".notice.error:visible")).toHaveCount(0);
}
