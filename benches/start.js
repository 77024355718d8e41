// What a visit costs: the download, the wait for the prompt, and standing at it.
import { setTimeout as sleep } from "node:timers/promises";
import { atMost } from "./table.js";

const VISITS = 15;
/** Enough for the page to store itself for use offline. */
const SETTLING_MS = 4000;
const IDLE_MS = 3000;

/** In the page. The bytes are those of every request that began before the prompt. */
async function measureStart() {
  const milliseconds = await bench.promptShown;
  // A request is listed only once it has ended.
  await new Promise((resolve) => setTimeout(resolve, 300));
  const requests = ["navigation", "resource"].flatMap((type) => performance.getEntriesByType(type));
  const early = requests.filter((request) => request.startTime <= milliseconds);
  return { milliseconds, kilobytes: early.reduce((bytes, request) => bytes + request.encodedBodySize, 0) / 1000 };
}

export async function start(browser) {
  const [ours, theirs] = [[], []];
  for (let visit = 0; visit < VISITS; visit++) {
    ours.push(await browser.playground((page) => page.evaluate(measureStart)));
    theirs.push(await browser.xtermAlone((page) => page.evaluate(measureStart)));
  }
  const median = (visits, key) => visits.map((visit) => visit[key]).sort((a, b) => a - b)[VISITS >> 1];
  const both = (key) => ({ ours: median(ours, key), reference: median(theirs, key) });
  return [
    { what: "download up to the prompt, gzipped", unit: "kB", ...both("kilobytes"), value: atMost(245) },
    { what: "from navigation to the prompt", unit: "ms", ...both("milliseconds"), ratio: atMost(2) },
  ];
}

export function idle(browser) {
  return browser.playground(async (page) => {
    const devtools = await page.context().newCDPSession(page);
    await devtools.send("Performance.enable");
    const counts = async () => {
      const { metrics } = await devtools.send("Performance.getMetrics");
      const drawing = metrics.filter(({ name }) => name === "LayoutCount" || name === "RecalcStyleCount");
      const [cycles, frames] = await page.evaluate(() => [playground.forth.cycles(), bench.frames]);
      return { cycles, redraws: drawing.reduce((total, { value }) => total + value, frames) };
    };
    await page.evaluate(() => bench.type(": sq dup * ; 7 sq\n"));
    await sleep(SETTLING_MS);
    const before = await counts();
    await sleep(IDLE_MS);
    const after = await counts();
    return [
      { what: "idle at the prompt: cycles run", ours: after.cycles - before.cycles, value: atMost(0) },
      { what: "idle: frames, styles and layouts", ours: after.redraws - before.redraws, value: atMost(0) },
    ];
  });
}
