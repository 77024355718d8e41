// What a board in the page costs: in real time, flat out, and while it only waits.
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { settled } from "./browser.js";
import { atLeast, atMost } from "./table.js";

const STOPWATCH = readFileSync(new URL("../forth_code/examples/stopwatch.fs", import.meta.url), "utf8");
const SETTLING_MS = 2000;
const MEASURED_MS = 5000;

/** What the page's thread does in a second: milliseconds of processor time, and passes of style or layout. */
async function watch(page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const counts = async () => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    const count = Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
    const [now, cycles, frames] = await page.evaluate(() => [
      performance.now(),
      playground.forth.cycles(),
      bench.frames,
    ]);
    return [now, 1000 * count.TaskDuration, cycles, frames + count.LayoutCount + count.RecalcStyleCount];
  };
  await sleep(SETTLING_MS);
  const before = await counts();
  await sleep(MEASURED_MS);
  const [elapsed, busy, cycles, redraws] = (await counts()).map((figure, index) => figure - before[index]);
  return { elapsed, busy, megahertz: cycles / elapsed / 1000, cycles, redraws };
}

export function board(browser) {
  return browser.playground(async (page) => {
    await settled(page);
    await page.goto(`${page.url()}#board=eater&file=${encodeURIComponent(STOPWATCH)}`);
    await page.getByTestId("lcd").getByText("Stopwatch").waitFor();
    await page.getByRole("button", { name: "CA1", exact: true }).click();
    const inTime = await watch(page);
    await page.evaluate(() => playground.forth.set_clock(Infinity));
    const flatOut = await watch(page);
    await page.evaluate(() => {
      playground.forth.set_clock(0);
      playground.stop();
      playground.run("stop-timer");
    });
    const waiting = await watch(page);
    const { busy, elapsed } = inTime;
    return [
      { what: "a board's stopwatch: processor time", unit: "ms", ours: busy, reference: elapsed, ratio: atMost(0.1) },
      {
        what: "its clock, against the real board's",
        unit: "MHz",
        ours: inTime.megahertz,
        reference: 1,
        ratio: atLeast(0.99),
      },
      { what: "the same, flat out", unit: "MHz", ours: flatOut.megahertz, reference: 1, ratio: atLeast(20) },
      { what: "a board at its prompt: cycles and redraws", ours: waiting.cycles + waiting.redraws, value: atMost(0) },
    ];
  });
}
