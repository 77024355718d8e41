// What a visitor waits for on a phone's connection, as ratios to the bare prompt.
import { readFileSync } from "node:fs";
import { addPart, formats, initSync } from "../www/wasm/tali.js";
import { atMost } from "./table.js";

const VISITS = 5;
/** The slowest to compile, and those with a manual page. */
const LIBRARIES = ["float", "complex", "graphics", "sound", "tasks", "fig", "toolbelt"];
const PHONE = { offline: false, latency: 150, downloadThroughput: 1_600_000 / 8, uploadThroughput: 750_000 / 8 };
const DRAWING = "require graphics\n: square 4 0 do 60 forward 90 right loop ;\nsquare\n";
const GAME = readFileSync(new URL("../forth_code/examples/bricks.fs", import.meta.url), "utf8");
const LESSON = "# Squares\n\nMultiply a number by itself.\n\n```forth-session\n7 dup * .\n```\n";

/** In the page: the time from navigation until there is such an element. */
function timeUntil(selector) {
  return new Promise((resolve) => {
    const look = () => (document.querySelector(selector) ? resolve(performance.now()) : setTimeout(look, 5));
    look();
  });
}

/** In the page: the time from navigation until the display has a pixel that differs from its corner. */
function timeUntilDrawn() {
  const hasDrawn = () => {
    const canvas = document.querySelector(":is(#panel-display:not([hidden]), #player) canvas");
    const bytes = canvas?.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    return bytes && new Uint32Array(bytes.buffer).some((pixel, _, pixels) => pixel !== pixels[0]);
  };
  return new Promise((resolve) => {
    const look = () => (hasDrawn() ? resolve(performance.now()) : setTimeout(look, 5));
    look();
  });
}

/** In the page: the time from a press on the first snippet's Run until its output shows. */
async function timeOfFirstRun() {
  const until = async (find) => {
    while (!find()) await new Promise((resume) => setTimeout(resume, 5));
    return find();
  };
  const card = await until(() => document.querySelector("forth-snippet")?.shadowRoot);
  const start = performance.now();
  card.querySelector("button").click();
  await until(() => card.querySelector("[data-testid=snippet-output]").textContent);
  return performance.now() - start;
}

async function timeOfLine(line) {
  await bench.promptShown;
  const start = performance.now();
  await bench.type(`${line}\n`);
  return performance.now() - start;
}

/** Packed, as Share makes it, so that the page cannot see that it is a lesson until it has decoded it. */
async function packedLesson() {
  const wasm = (name) => readFileSync(new URL(`../www/wasm/${name}_bg.wasm`, import.meta.url));
  initSync({ module: wasm("tali") });
  await addPart(new WebAssembly.Module(wasm("packing")));
  return `#${formats.encode_link(new Uint8Array(), [], [], undefined, [], ["lesson", LESSON])}`;
}

export async function network(browser) {
  const file = `#file=${encodeURIComponent(DRAWING)}`;
  const lesson = `#lesson=${encodeURIComponent(LESSON)}`;
  const example = "#panel-lessons:not([hidden]) .example";
  const cases = [
    ["the prompt", "", () => bench.promptShown],
    ...LIBRARIES.map((name) => [`require ${name}`, "", timeOfLine, `require ${name}`, 0.35]),
    ["a word that loads itself", "", timeOfLine, "2e fsqrt f.", 0.35],
    ["a link, until it draws", file, timeUntilDrawn, undefined, 1.5],
    ["the same in the player", `#play&${file.slice(1)}`, timeUntilDrawn, undefined, 1.1],
    ["a game in the player", `#play&file=${encodeURIComponent(GAME)}`, timeUntilDrawn, undefined, 1.1],
    ["a lesson link, until its text", lesson, timeUntil, example, 1.5],
    ["the same, as Share packs it", await packedLesson(), timeUntil, example, 1.5],
    ["a link to one of our lessons", "#course=turtle", timeUntil, example, 1.5],
    ["a snippet's first Run", "manual/index.html", timeOfFirstRun, undefined, 1],
  ];
  const times = cases.map(() => []);
  for (let visit = 0; visit < VISITS; visit++) {
    for (const [index, [, address, measure, argument]] of cases.entries()) {
      times[index].push(await browser.overNetwork(PHONE, address, (page) => page.evaluate(measure, argument)));
    }
  }
  const [prompt, ...others] = times.map((all) => all.sort((a, b) => a - b)[VISITS >> 1]);
  return cases.slice(1).map(([what, , , , limit], index) => ({
    what: `phone: ${what}`,
    unit: "ms",
    ours: others[index],
    reference: prompt,
    ratio: atMost(limit),
  }));
}
