// Types a file into a built site, and prints all that the page has then stored, as a sample for keep-release.sh to freeze.
// usage: node tools/make-sample.js DIST TYPED.fs
//
// The file's first line may be "\ On the board NAME." or "\ On the board NAME, with its Forth as a ROM."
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

const press = (page, name) => page.getByRole("button", { name }).click();

async function switchBoard(page, board) {
  for (const name of ["Menu", /^Board/, board]) await press(page, name);
  await page.getByTestId("lcd").waitFor();
}

async function openAsRom(page, board) {
  for (const name of ["Menu", "Export", "ROM for a board"]) await press(page, name);
  await page.getByRole("dialog").getByLabel("Board").selectOption(board);
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download")]);
  await page.keyboard.press("Escape");
  const file = { name: "forth.bin", mimeType: "", buffer: readFileSync(await download.path()) };
  await page.locator("body > input[type=file]").setInputFiles(file);
  await page.getByRole("dialog").getByLabel("Board").selectOption(board);
  await press(page, /^Start$/);
  await page.getByTestId("lcd").waitFor();
}

const [folder, typed] = process.argv.slice(2);
const { server, url } = await serve(folder);
const browser = await chromium.launch({ executablePath: findHeadlessChromium() });
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(url);
  const source = readFileSync(typed, "utf8");
  const [, board, asRom] = /^\\ On the board (\w+)(, with its Forth as a ROM)?/.exec(source) ?? [];
  if (board) await (asRom ? openAsRom : switchBoard)(page, board);
  for (const line of source.split("\n")) {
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
