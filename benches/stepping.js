// How long a step back takes, deep into a run at full speed.
import { settled } from "./browser.js";
import { atMost } from "./table.js";

const STEPS = 10_000;

/** In the page. Each step includes redrawing the views and taking back what was printed. */
async function stepBack(steps) {
  const STEPS_PER_FRAME = 5;
  await bench.type(": sq dup * ; : squares 30000 0 do i sq i 255 and if drop else . then loop ; squares\n");
  const tools = await playground.loadTools();
  let longest = 0;
  for (let step = 0; step < steps; step++) {
    const start = performance.now();
    if (!tools.step_back("into")) throw new Error(`The history ended after ${step} steps`);
    longest = Math.max(longest, performance.now() - start);
    if (step % STEPS_PER_FRAME === 0) await new Promise(requestAnimationFrame);
  }
  return longest;
}

export async function stepping(browser) {
  const longest = await browser.playground((page) => settled(page).then(() => page.evaluate(stepBack, STEPS)));
  return [{ what: `slowest of ${STEPS} steps back`, unit: "ms", ours: longest, value: atMost(50) }];
}
