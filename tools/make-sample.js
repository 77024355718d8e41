// Types a file into a built site, and prints all that the page has then stored, as a sample for keep-release.sh to freeze.
// usage: node tools/make-sample.js DIST TYPED.fs
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findHeadlessChromium } from "./find-browser.js";
import { serve } from "./serve.js";

async function readDatabase() {
  const result = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await result(indexedDB.open("tali-playground"));
  const tables = {};
  for (const name of database.objectStoreNames) {
    const store = database.transaction(name).objectStore(name);
    const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
    tables[name] = keys.map((key, index) => ({ key, value: values[index] }));
  }
  const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const encode = (_, value) => (value instanceof Uint8Array ? { base64: base64(value) } : value);
  return JSON.stringify({ version: database.version, tables }, encode, 2);
}

const [folder, typed] = process.argv.slice(2);
const { server, url } = await serve(folder);
const browser = await chromium.launch({ executablePath: findHeadlessChromium() });
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(url);
  for (const line of readFileSync(typed, "utf8").split("\n")) {
    await page.locator("body[data-activity=prompt]").waitFor();
    await page.evaluate((line) => {
      window.playground.forth.type_text(line);
      window.playground.forth.run_now();
    }, line && `${line}\n`);
  }
  await page.locator("#save-state[data-state=saved]").waitFor();
  console.log(await page.evaluate(readDatabase));
} finally {
  await browser.close();
  server.close();
}
