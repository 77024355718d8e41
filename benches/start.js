// What a visit costs: the download, the wait for the prompt, and standing at it.
import { setTimeout as sleep } from "node:timers/promises";
import { settled } from "./browser.js";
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

/** In the page: copies of the open project, each with its own saved Forth, files and screens. */
async function addProjects(count) {
  const { store } = playground.workspace;
  for (const table of ["files", "blocks", "forths", "states"]) {
    for (const [name, value] of await store.read(table, "home")) {
      for (let copy = 0; copy < count; copy++) store.write(table, `copy-${copy}`, name, value);
    }
  }
  for (let copy = 0; copy < count; copy++)
    store.write("projects", "home", `copy-${copy}`, { name: `Copy ${copy}`, createdAt: Date.now() });
}

async function fill(page, projects) {
  await page.evaluate(() => bench.type(": sq dup * ;  42 1 block c! update flush\n"));
  await page.evaluate(async () => (await playground.workspace.files()).write("main.fs", "7 sq .\n".repeat(200)));
  await page.evaluate(addProjects, projects - 1);
  await page.locator("#save-state[data-state=saved]").waitFor();
  await settled(page);
}

/** Two returning visitors reload by turns, so that both meet the same load on the machine. */
export function projects(browser) {
  const reload = async (page) => {
    await page.reload({ waitUntil: "commit" });
    return page.evaluate(() => bench.promptShown);
  };
  return browser.playground((many) =>
    browser.playground(async (one) => {
      await fill(many, 100);
      await fill(one, 1);
      const times = [[], []];
      for (let visit = 0; visit < VISITS; visit++) {
        times[0].push(await reload(many));
        times[1].push(await reload(one));
      }
      const [ours, reference] = times.map((all) => all.sort((a, b) => a - b)[VISITS >> 1]);
      return [{ what: "to the prompt, 100 projects against one", unit: "ms", ours, reference, ratio: atMost(1.1) }];
    }),
  );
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
