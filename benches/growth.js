// That memory stays flat in an endless loop, and that time grows no faster than the work.
import { setTimeout as sleep } from "node:timers/promises";
import { atMost } from "./table.js";

const PRINTING_MINUTES = Number(process.env.MINUTES ?? 1);
/** By now the terminal's scrollback and the history for stepping back are full. */
const FILLED_SECONDS = 30;
const TRACED_SECONDS = 20;
/** Ten times the work, with room for noise. */
const LINEAR = atMost(12);

async function megabytesInUse(page, devtools) {
  await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
  const wasm = await page.evaluate(() => bench.memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0));
  return (usedSize + backingStorageSize + wasm) / 1e6;
}

/** A task also lasts while its thread waits for a core. Only a trace tells that from the page's own work. */
async function mostWorkInATask(page) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"] });
  await sleep(TRACED_SECONDS * 1000);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const { pid, tid } = traceEvents.find(({ name }) => name === "FireAnimationFrame");
  const tasks = traceEvents.filter((event) => event.name === "RunTask" && event.pid === pid && event.tid === tid);
  return tasks.reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0) / 1000;
}

export function printing(browser) {
  return browser.playground(async (page) => {
    const devtools = await page.context().newCDPSession(page);
    await page.evaluate(() => playground.forth.type_text(": chatter 0 begin 1+ dup . again ; chatter\n"));
    await sleep(FILLED_SECONDS * 1000);
    const early = await megabytesInUse(page, devtools);
    await page.evaluate(() => Object.assign(bench, { longestTask: bench.watchTasks() }).frames);
    await sleep((PRINTING_MINUTES * 60 - FILLED_SECONDS) * 1000);
    const longest = await page.evaluate(() => bench.longestTask());
    const what = `printing: memory at ${PRINTING_MINUTES} min, against ${FILLED_SECONDS} s`;
    return [
      { what, unit: "MB", ours: await megabytesInUse(page, devtools), reference: early, ratio: atMost(1.1) },
      { what: "printing: longest task", unit: "ms", ours: longest, value: atMost(50) },
      {
        what: "printing: most processor time in a task",
        unit: "ms",
        ours: await mostWorkInATask(page),
        value: atMost(50),
      },
    ];
  });
}

/** In the page: how long it takes until `text` has run and all that it wrote is saved. */
async function timeToFinish(text) {
  const start = performance.now();
  await bench.type(text);
  while (!document.querySelector("#save-state[data-state=saved]")) await new Promise((done) => setTimeout(done));
  return performance.now() - start;
}

async function compareSizes(browser, what, [large, small], input) {
  const best = async (size) => {
    const time = () => browser.playground((page) => page.evaluate(timeToFinish, input(size)));
    return Math.min(await time(), await time(), await time());
  };
  const [ours, reference] = [await best(large), await best(small)];
  return { what: `${large} ${what}, against ${small}`, unit: "ms", ours, reference, ratio: LINEAR };
}

function paste(lines) {
  return Array.from({ length: lines }, (_, line) => `${line % 100} dup * 7 + . \\ a line of a long paste\n`).join("");
}

function writeAndLoad(blocks) {
  return `: put ( u -- ) block s" 1 2 + drop" rot swap move update ;
    : put-all ${blocks} 0 do i 1+ put loop flush ; put-all 1 ${blocks} thru\n`;
}

export async function scaling(browser) {
  return [
    await compareSizes(browser, "lines pasted", [20_000, 2000], paste),
    await compareSizes(browser, "blocks saved and loaded", [1000, 100], writeAndLoad),
  ];
}
