// Draws the pictures of the README and the tutorial, in docs/pictures/, from the built site. It needs pngquant.
// usage: make quick && node tools/draw-pictures.js
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findChromium } from "./find-browser.js";
import { followTutorial } from "./manual/tutorial.js";
import { serve } from "./serve.js";

const STEPS = 8;

const { server, url } = await serve("dist");
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-lcd-text"] });

async function open(viewport) {
  const context = await browser.newContext({ viewport, reducedMotion: "reduce", serviceWorkers: "block" });
  const page = await context.newPage();
  await page.goto(url);
  await page.locator("body[data-activity=prompt]").waitFor();
  return page;
}

async function save(name, page) {
  await page.mouse.move(0, 0);
  // With a palette a picture is a third of the size, and every visitor stores these for use offline.
  const small = execFileSync("pngquant", ["--nofs", "--strip", "--speed=1", "-"], { input: await page.screenshot() });
  writeFileSync(`docs/pictures/${name}.png`, small);
}

async function drawForReadme() {
  const page = await open({ width: 1280, height: 620 });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  await page.keyboard.type(": square  dup * ;\n: squares  square swap square + ;\n");
  await press("Views");
  await press("Trace");
  await press("Stepper");
  await page.getByText("Ready to step").first().waitFor();
  await page.keyboard.type("3 4 squares .\n");
  await page.locator("#panel-step mark").waitFor();
  for (let step = 0; step < STEPS; step++) await page.keyboard.press("PageDown");
  await save("stepping", page);
}

async function drawForTutorial() {
  const page = await open({ width: 1100, height: 640 });
  await followTutorial(page, (name) => save(name, page));
}

try {
  await drawForReadme();
  await drawForTutorial();
} finally {
  await browser.close();
  server.close();
}
