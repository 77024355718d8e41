// Browsers that lack something, imitated by taking it away from Chromium.
import { expect, test } from "./fixtures";

test("menus work without popover, by pointer and by keyboard", async ({ forth, page }) => {
  await page.addInitScript(() => {
    for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"]) delete HTMLElement.prototype[name];
  });
  await forth.open();
  await expect(page.locator("[popover], [popovertarget], #too-old:visible")).toHaveCount(0);
  const shown = page.locator(".menu:visible");
  await expect(shown).toHaveCount(0);
  await forth.press("Menu");
  await forth.press("Views");
  await expect(shown).toHaveId("menu-views");
  await page.keyboard.press("Tab");
  await expect(shown.getByRole("button").first()).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(shown).toHaveCount(0);
  await expect(page.getByRole("button", { name: "Views" })).toBeFocused();

  await forth.press("Views");
  await page.getByTestId("terminal").click();
  await expect(shown).toHaveCount(0);
  await forth.press("Views");
  await forth.press("Zero page");
  await expect(page.getByRole("region", { name: "Zero page" })).toBeVisible();
  await expect(shown).toHaveCount(0);
});

for (const [what, takeAway] of [
  ["newer CSS", () => Object.assign(CSS, { supports: () => false })],
  ["WebAssembly", () => delete window.WebAssembly],
]) {
  test(`a browser without ${what} is told that it is too old`, async ({ page, site }) => {
    await page.addInitScript(takeAway);
    await page.goto(site.url);
    await page.locator("html.failed, body[data-activity]").waitFor();
    await expect(page.getByRole("alert")).toHaveText(/too old.*Safari 16\.4/s);
  });
}

test.describe("on an iPhone", () => {
  test.use({ hasTouch: true, userAgent: "Mozilla/5.0 (iPhone; CPU iPhone OS 16_7 like Mac OS X) Safari/604.1" });
  const beep = "#run=require%20sound%20440%20200%20beep";

  test("sound asks to be played in silent mode too", async ({ forth, page }) => {
    await page.addInitScript(() => Object.assign(navigator, { audioSession: { type: "auto" } }));
    await forth.open(beep);
    const type = () => page.evaluate(() => navigator.audioSession.type);
    await expect.poll(type).toBe("playback");
    await forth.press("Mute");
    expect(await type()).toBe("ambient");
    await expect(forth.notice("silent mode")).toHaveCount(0);
  });

  test("where it cannot ask, a hint names silent mode", async ({ forth }) => {
    await forth.open(beep);
    await expect(forth.notice("silent mode")).toBeVisible();
  });
});
