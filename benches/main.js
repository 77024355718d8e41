// `make bench`: each figure beside its reference, all from one run. docs/internals/performance.md explains them.
// usage: [MINUTES=10] node benches/main.js [PART...]
import { cpus } from "node:os";
import { board } from "./board.js";
import { startBrowser } from "./browser.js";
import { printing, scaling } from "./growth.js";
import { marking } from "./marking.js";
import { network } from "./network.js";
import { run } from "./run.js";
import { emulatorSpeed, forthCycles } from "./speed.js";
import { idle, projects, start } from "./start.js";
import { stepping } from "./stepping.js";
import { stopping } from "./stopping.js";
import { printHeading, printRow } from "./table.js";
import { files, share } from "./trials.js";

const PARTS = {
  cycles: forthCycles,
  speed: emulatorSpeed,
  start,
  projects,
  network,
  idle,
  board,
  run,
  marking,
  share,
  files,
  stepping,
  stopping,
  printing,
  scaling,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

const browser = await startBrowser();
try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Chromium ${browser.version}\n`);
  printHeading();
  for (const name of names) (await PARTS[name](browser)).forEach(printRow);
} finally {
  await browser.close();
}
