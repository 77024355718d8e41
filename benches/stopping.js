// How long Ctrl-C takes to end an endless loop, from the key's event until the terminal shows it.
import { setTimeout as sleep } from "node:timers/promises";
import { atMost } from "./table.js";

const TRIES = 5;
/** Long enough to fill every queue between the CPU and the screen. */
const RUNNING_MS = 700;
const LOOPS = {
  silent: "begin again",
  printing: "0 begin 1+ dup . again",
  scrolling: "begin cr again",
  flushing: "0 begin 1+ dup dup 1023 and buffer ! update flush again",
};

/** In the page. The event's time includes its wait for a busy page. */
function watchForStop() {
  bench.stopped = new Promise((resolve) => {
    const onKey = ({ key, timeStamp }) => {
      if (key !== "c") return;
      removeEventListener("keydown", onKey, true);
      const rendering = playground.terminal.onRender(() => {
        if (!/interrupt/i.test(document.querySelector(".xterm-rows").textContent)) return;
        rendering.dispose();
        resolve(performance.now() - timeStamp);
      });
    };
    addEventListener("keydown", onKey, true);
  });
}

async function slowestStop(page, loop) {
  let slowest = 0;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    await page.evaluate((loop) => playground.forth.type_text(`page :noname ${loop} ; execute\n`), loop);
    await page.evaluate(watchForStop);
    await sleep(RUNNING_MS);
    await page.keyboard.press("Control+c");
    slowest = Math.max(slowest, await page.evaluate(() => bench.stopped));
  }
  return slowest;
}

export async function stopping(browser) {
  const rows = [];
  for (const [kind, loop] of Object.entries(LOOPS)) {
    const ours = await browser.playground((page) => slowestStop(page, loop));
    rows.push({ what: `slowest Ctrl-C in a ${kind} loop`, unit: "ms", ours, value: atMost(200) });
  }
  return rows;
}
