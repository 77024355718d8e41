// Makes the gallery's pictures, by running each example in the built site. Build again afterwards.
// usage: make build && node tools/draw-gallery.js [NAME...]
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "./find-browser.js";
import { serve } from "./serve.js";

const FOLDER = "www/examples/pictures";
const [BORDER, WIDTH, HEIGHT] = [16, 320, 200];
/** For those that look best before they end: how long to let them run, what to type, hold or press, and on which board. */
const MOMENTS = {
  bricks: { milliseconds: 3000 },
  cavern: { milliseconds: 5000, hold: " " },
  life: { milliseconds: 14_000 },
  blink: { board: "eater", milliseconds: 1100 },
  reaction: { board: "eater", milliseconds: 1500 },
  stopwatch: { board: "breadboard", press: "CA1", milliseconds: 13_300 },
  hanoi: { milliseconds: 3500 },
  guess: { keys: "hlh" },
  pipeline: { until: "whose sum" },
};

function capture([border, width, height]) {
  const display = document.querySelector("#panel-display:not([hidden]) canvas");
  if (display) {
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    canvas.getContext("2d").drawImage(display, -border, -border);
    return { png: canvas.toDataURL().split(",")[1] };
  }
  const rows = [...document.querySelectorAll(".xterm-rows > div")].map((row) =>
    row.textContent.replaceAll("\u00a0", " ").trimEnd(),
  );
  const afterCommand = rows.slice(rows.findIndex((row) => /\b(include|load|thru)\b/.test(row)) + 1);
  const shown = afterCommand
    .map((row) => row.replace(/\s+ok$/, ""))
    .filter((row) => row && !/^(Try|For another)/.test(row));
  return { text: `${shown.flatMap((row) => row.match(/.{1,44}/g)).join("\n")}\n` };
}

async function captureBoard(page) {
  const picture = page.locator(".board-place");
  const size = { width: "400px", height: "250px", flex: "none" };
  await picture.evaluate((place, size) => Object.assign(place.style, size), size);
  return { png: (await picture.screenshot()).toString("base64") };
}

const all = readdirSync("forth_code/examples").map((file) => basename(file, ".fs"));
const { server, url } = await serve("dist");
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  mkdirSync(FOLDER, { recursive: true });
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
    const { milliseconds, keys, hold, until, board, press } = MOMENTS[name] ?? {};
    const page = await browser.newPage({ viewport: { width: 1366, height: 900 }, serviceWorkers: "block" });
    page.setDefaultTimeout(120_000);
    await page.goto(board ? `${url}#board=${board}` : url);
    await page.locator("body[data-activity=prompt]").waitFor();
    await page.keyboard.type(`include examples/${name}\n${keys ?? ""}`);
    if (press) {
      await page.getByTestId("lcd").getByText("0.0").waitFor();
      await page.getByRole("button", { name: press, exact: true }).click();
    }
    if (hold) {
      await page.getByText("Steer: arrow keys").waitFor();
      await page.waitForTimeout(3000);
      await page.keyboard.down(hold);
    }
    await page.waitForTimeout(milliseconds ?? 1000);
    if (until) await page.getByTestId("terminal").getByText(until).waitFor();
    else if (!milliseconds) await page.locator("body:is([data-activity=prompt], [data-activity=key])").waitFor();
    await page.waitForTimeout(100);
    const { png, text } = board ? await captureBoard(page) : await page.evaluate(capture, [BORDER, WIDTH, HEIGHT]);
    writeFileSync(`${FOLDER}/${name}.${png ? "png" : "txt"}`, png ? Buffer.from(png, "base64") : text);
    await page.close();
  }
} finally {
  await browser.close();
  server.close();
}
