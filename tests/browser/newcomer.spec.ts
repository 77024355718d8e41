import { expect, test } from "@playwright/test";
import { serveSite } from "./server";

test("the wasm module loads under a sub-path", async ({ page }) => {
  const site = await serveSite();
  await page.goto(site.url);
  await expect(page.locator("body")).toContainText(/Tali Playground \d/);
  site.close();
});
