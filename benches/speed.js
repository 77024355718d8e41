// Cycles against the original ROM's, and megahertz against the mos6502 crate's.
import { execFileSync } from "node:child_process";
import { settled } from "./browser.js";
import { atLeast, atMost, sum } from "./table.js";

const ROUNDS = 3;
/** The live page runs each workload this many times over, so that it lasts many frames. */
const LIVE_REPEATS = 5;

let measured;

function nativePrograms() {
  const command = ["bench", "--locked", "--quiet", "--bench", "native"];
  measured ??= JSON.parse(execFileSync("cargo", command, { stdio: ["ignore", "pipe", "inherit"] })).programs;
  return measured;
}

export function forthCycles() {
  const programs = nativePrograms();
  const ratios = programs.map(({ cycles, originalCycles }) => cycles / originalCycles);
  const mean = Math.exp(sum(ratios.map(Math.log)) / ratios.length);
  return [
    ...programs.map(({ name, cycles, originalCycles }) => ({
      what: `65c02 cycles: ${name}`,
      ours: cycles,
      reference: originalCycles,
      ratio: atMost(0.5),
    })),
    { what: "65c02 cycles: geometric mean of the ratios", ours: mean, value: atMost(0.24) },
  ];
}

/** In the page: the workload with no frames between its slices. */
async function flatOut() {
  const { forth } = playground;
  const [cycles, start] = [forth.cycles(), performance.now()];
  forth.type_text("workload\n");
  do forth.run_now();
  while (forth.activity() !== "prompt");
  return { cycles: forth.cycles() - cycles, seconds: (performance.now() - start) / 1000 };
}

/** In the page: the workload as a visitor gets it. */
async function live(repeats) {
  const { forth } = playground;
  const [cycles, start, longestTask] = [forth.cycles(), performance.now(), bench.watchTasks()];
  await bench.type(`${"workload ".repeat(repeats)}\n`);
  return { cycles: forth.cycles() - cycles, seconds: (performance.now() - start) / 1000, longest: longestTask() };
}

async function inChromium(page, setup) {
  const rounds = { flatOut: [], live: [] };
  await settled(page);
  await page.evaluate((text) => bench.type(text), setup);
  for (let round = 0; round < ROUNDS; round++) rounds.live.push(await page.evaluate(live, LIVE_REPEATS));
  for (let round = 0; round < ROUNDS; round++) rounds.flatOut.push(await page.evaluate(flatOut));
  const best = (runs) => runs.reduce((a, b) => (a.seconds < b.seconds ? a : b));
  const longest = Math.max(...rounds.live.map((run) => run.longest));
  return { flatOut: best(rounds.flatOut), live: best(rounds.live), longest };
}

export async function emulatorSpeed(browser) {
  const native = nativePrograms().map(({ workload }) => workload);
  const pages = [];
  for (const { setup } of nativePrograms()) pages.push(await browser.playground((page) => inChromium(page, setup)));

  const megahertz = (runs) => sum(runs.map((run) => run.cycles)) / sum(runs.map((run) => run.seconds)) / 1e6;
  const reference = megahertz(native.map(({ cycles, referenceSeconds }) => ({ cycles, seconds: referenceSeconds })));
  const row = (what, runs, times) => ({ what, unit: "MHz", ours: megahertz(runs), reference, ratio: atLeast(times) });
  const each = (key) => pages.map((page) => page[key]);
  return [
    row("emulator, native", native, 3.5),
    row("emulator, wasm in Chromium, flat out", each("flatOut"), 2.5),
    row("live page, stack view on", each("live"), 1.5),
    { what: "live page: longest task", unit: "ms", ours: Math.max(...each("longest")), value: atMost(50) },
  ];
}
