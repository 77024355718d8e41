// Finds the system's browsers for the tests. Run as a script, it prints one's path or fails.
// usage: node tools/find-browser.js chromium|firefox
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

function find(commands, macApps) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = commands.flatMap((name) => folders.map((folder) => join(folder, name)));
  const installed = macApps.map(([app, program = app]) => `/Applications/${app}.app/Contents/MacOS/${program}`);
  return [...onPath, ...installed].find((path) => existsSync(path));
}

/** The browser named by $CHROMIUM, or else the first one found. */
export function findChromium() {
  const apps = [["Chromium"], ["Google Chrome"]];
  return process.env.CHROMIUM ?? find(["chromium", "chromium-browser", "google-chrome"], apps);
}

/** The browser named by $CHROMIUM, or else Chromium's build with no windows, which needs half the processor time. */
export function findHeadlessChromium() {
  return process.env.CHROMIUM ?? find(["chromium-headless-shell", "chrome-headless-shell"], []) ?? findChromium();
}

/** The browser named by $FIREFOX, or else the first one found. */
export function findFirefox() {
  return process.env.FIREFOX ?? find(["firefox-esr", "firefox"], [["Firefox", "firefox"]]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const path = { chromium: findChromium, firefox: findFirefox }[process.argv[2]]();
  if (path) console.log(path);
  else process.exitCode = 1;
}
