// The newcomer's path in the system's Firefox. Playwright drives only its own build, so Puppeteer does it.
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../tools/find-browser.js";
import { expect, test } from "./fixtures";
import { serveSite } from "./server";

test("in Firefox a newcomer computes, saves, follows a link and works offline", async () => {
  const site = await serveSite();
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findFirefox(),
    timeout: 90_000,
    // Its own background services must reach no one.
    extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0 },
  });
  try {
    const page = await browser.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    await page.setViewport({ width: 1366, height: 768 });
    await page.evaluateOnNewDocument(() =>
      document.addEventListener("securitypolicyviolation", ({ violatedDirective }) => reportError(violatedDirective)),
    );
    const enter = async (line) => {
      await page.waitForSelector("body[data-activity=prompt]");
      await page.keyboard.type(`${line}\n`);
    };
    const cells = () =>
      page.$$eval("[data-testid=stack-cell]", (all) => all.map(({ dataset }) => `${dataset.address}:${dataset.value}`));
    const expectCells = (...expected) => expect.poll(async () => (await cells()).sort()).toEqual(expected);

    await page.goto(site.url);
    await enter(": sq dup * ; 7 sq");
    await expectCells("118:49");
    await enter("1 block c! update flush 0");
    await expectCells("118:0");
    await page.waitForSelector("#save-state[data-state=saved]");
    await page.waitForSelector("html[data-offline=ready]");

    site.close();
    await page.reload();
    await enter("require sound 1 block c@ sq");
    await expectCells("116:2401", "118:0");

    await page.evaluate(() => location.assign("#code=6%207%20*&run=1%20load"));
    await expectCells("118:42");
    expect(problems).toEqual([]);
  } finally {
    await browser.close();
    site.close();
  }
});
