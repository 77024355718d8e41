// Makes docs/pictures/stepping.png from the built site.
// usage: make build && node tools/screenshot.js
import { chromium } from "@playwright/test";
import { findChromium } from "./find-browser.js";
import { serve } from "./serve.js";

const STEPS = 8;

const { server, url } = await serve("dist");
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-lcd-text"] });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 620 }, reducedMotion: "reduce" });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  await page.goto(url);
  await page.locator("body[data-activity=prompt]").waitFor();
  await page.keyboard.type(": square  dup * ;\n: squares  square swap square + ;\n");
  await press("Views");
  await press("Trace");
  await press("Stepper");
  await page.getByText("Ready to step").first().waitFor();
  await page.keyboard.type("3 4 squares .\n");
  await page.locator("#panel-step mark").waitFor();
  for (let step = 0; step < STEPS; step++) await page.keyboard.press("PageDown");
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "docs/pictures/stepping.png" });
} finally {
  await browser.close();
  server.close();
}
