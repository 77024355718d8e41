// Chromium and the two sites that the benchmarks visit: dist/, and a page with xterm.js alone.
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { build } from "vite";
import { findChromium } from "../tools/find-browser.js";
import { serve } from "../tools/serve.js";

const ROOT = join(import.meta.dirname, "..");
const PATIENCE_MS = 600_000;

async function buildReference() {
  const outDir = join(ROOT, "target/xterm-alone");
  const root = join(import.meta.dirname, "xterm-alone");
  await build({ root, configFile: false, logLevel: "error", build: { outDir, emptyOutDir: true, target: "es2022" } });
  return outDir;
}

/** Runs in each page before its own scripts. What it notes is in `window.bench`. */
function instrument() {
  const bench = { memories: [], frames: 0 };
  window.bench = bench;

  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...given) => {
    const made = await instantiate(...given);
    bench.memories.push(made.instance.exports.memory);
    return made;
  };
  const requestFrame = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) => {
    bench.frames++;
    return requestFrame(callback);
  };

  bench.promptShown = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".xterm-rows")?.textContent.includes("Forth")) return;
      observer.disconnect();
      resolve(performance.now());
    });
    observer.observe(document, { childList: true, subtree: true });
  });

  /** Types `text`, and resolves when Forth has used it all up. */
  bench.type = (text) =>
    new Promise((resolve, reject) => {
      const { playground } = window;
      const forgetFailures = playground.on("failure", ({ code }) => reject(new Error(`Forth threw ${code}`)));
      const forgetChanges = playground.on("change", () => {
        if (playground.forth.activity() !== "prompt") return;
        forgetChanges();
        forgetFailures();
        resolve();
      });
      playground.forth.type_text(text);
    });

  /**
   * Returns a function that gives the longest task since now. The browser reports only those over
   * 50 ms, so frames are timed as well: from their first callback to the task after them.
   */
  bench.watchTasks = () => {
    let [longest, isWatching] = [0, true];
    const note = (tasks) => {
      longest = Math.max(longest, ...tasks.map((task) => task.duration));
    };
    const observer = new PerformanceObserver((list) => note(list.getEntries()));
    observer.observe({ type: "longtask" });
    const timeFrame = () => {
      const start = performance.now();
      scheduler.postTask(() => note([{ duration: performance.now() - start }]), { priority: "user-blocking" });
      if (isWatching) requestFrame(timeFrame);
    };
    requestFrame(timeFrame);
    return () => {
      isWatching = false;
      note(observer.takeRecords());
      observer.disconnect();
      return longest;
    };
  };
}

/** On a first visit the page stores itself for use offline, which would compete for the processor. */
export function settled(page) {
  return page.waitForFunction(() => document.documentElement.dataset.offline === "ready", null, { polling: 100 });
}

export async function startBrowser() {
  const [site, reference] = [await serve(join(ROOT, "dist")), await serve(await buildReference())];
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });

  /** Calls `work` with the page of a first-time visitor, once it shows its prompt. */
  const visit = async (url, work) => {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
    try {
      const page = await context.newPage();
      page.setDefaultTimeout(PATIENCE_MS);
      await page.addInitScript(instrument);
      await page.goto(url, { waitUntil: "commit" });
      await page.evaluate(() => bench.promptShown);
      return await work(page);
    } finally {
      await context.close();
    }
  };
  return {
    version: browser.version(),
    playground: (work) => visit(site.url, work),
    xtermAlone: (work) => visit(reference.url, work),
    /** Calls `work` as soon as the page begins to load. The service worker is off, as it would not be slowed. */
    async overNetwork(conditions, address, work) {
      const context = await browser.newContext({ viewport: { width: 390, height: 844 }, serviceWorkers: "block" });
      try {
        const page = await context.newPage();
        await page.addInitScript(instrument);
        const devtools = await context.newCDPSession(page);
        await devtools.send("Network.enable");
        await devtools.send("Network.emulateNetworkConditions", conditions);
        await page.goto(site.url + address, { waitUntil: "commit" });
        return await work(page);
      } finally {
        await context.close();
      }
    },
    async close() {
      await browser.close();
      for (const { server } of [site, reference]) server.close().closeAllConnections();
    },
  };
}
