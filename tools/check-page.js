// Opens a served copy of the page in Chromium, and checks that its Forth loads a library and computes.
// usage: node tools/check-page.js URL
import { chromium, expect } from "@playwright/test";
import { findChromium } from "./find-browser.js";

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const page = await browser.newPage();
  await page.goto(
    `${process.argv[2]}#code=${encodeURIComponent("require toolbelt  : sq dup * ;")}&run=1%20load%207%20sq`,
  );
  const stack = () => page.getByTestId("stack-cell").evaluateAll((cells) => cells.map((cell) => cell.dataset.value));
  await expect.poll(stack, { timeout: 60_000 }).toEqual(["49"]);
  console.log(`${process.argv[2]} computes 7 sq = 49`);
} finally {
  await browser.close();
}
