// How long Share takes to try each example's link, and a program to write a long file.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { settled } from "./browser.js";
import { atMost } from "./table.js";

const EXAMPLES = join(import.meta.dirname, "../forth_code/examples");
const WRITE_LINES = `s" out.txt" w/o create-file throw value out
: lines 5000 0 do s" 0123456789012345678901234567890123456789" out write-line throw loop ; lines
`;

/** In the page: from the press on Share until the dialog has its link, and the longest task meanwhile. */
async function timeShare() {
  const [start, longestTask] = [performance.now(), bench.watchTasks()];
  document.getElementById("command-share").click();
  while (!document.querySelector("dialog[open] [aria-label=Link]")?.value) await new Promise(requestAnimationFrame);
  const figures = [performance.now() - start, longestTask()];
  document.querySelector("dialog[open]").close();
  return figures;
}

export function share(browser) {
  return browser.playground(async (page) => {
    await settled(page);
    const figures = [];
    const names = readdirSync(EXAMPLES);
    // The first is measured again, once the dialog's code has come.
    for (const name of [names[0], ...names]) {
      const source = `${readFileSync(join(EXAMPLES, name), "utf8")}\\ ${figures.length}`;
      await page.evaluate((hash) => Object.assign(location, { hash }), `#file=${encodeURIComponent(source)}`);
      await page.waitForTimeout(1500);
      figures.push([name, ...(await page.evaluate(timeShare))]);
    }
    const [name, ours] = figures.slice(1).reduce((slowest, next) => (next[1] > slowest[1] ? next : slowest));
    const longest = Math.max(...figures.slice(1).map(([, , task]) => task));
    return [
      { what: `Share of the slowest example, ${name}`, unit: "ms", ours, value: atMost(1000) },
      { what: "Share: longest task", unit: "ms", ours: longest, value: atMost(50) },
    ];
  });
}

export function files(browser) {
  return browser.playground(async (page) => {
    await settled(page);
    const ours = await page.evaluate(async (text) => {
      const start = performance.now();
      await bench.type(text);
      return performance.now() - start;
    }, WRITE_LINES);
    return [{ what: "5,000 lines written to a file", unit: "ms", ours, value: atMost(1600) }];
  });
}
