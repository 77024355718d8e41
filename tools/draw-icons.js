// Draws the app's PNG icons from www/public/icon.svg. Run it after changing that file.
// usage: node tools/draw-icons.js
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "./find-browser.js";

const FOLDER = join(import.meta.dirname, "../www/public");
const rounded = readFileSync(join(FOLDER, "icon.svg"), "utf8");
// Phones cut their own shape out of this one.
const square = rounded.replace(/ rx="\d+"/, "");

const browser = await chromium.launch({ executablePath: findChromium() });
for (const [name, svg, size] of [
  ["icon-192.png", rounded, 192],
  ["icon-512.png", rounded, 512],
  ["icon-square.png", square, 512],
]) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  await page.setContent(`<body style="margin: 0">${svg}`);
  await page.screenshot({ path: join(FOLDER, name), omitBackground: true });
}
await browser.close();
