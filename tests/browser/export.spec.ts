// The ROM and turnkey images, as downloads.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./fixtures";

const ROOT = join(import.meta.dirname, "../..");

async function downloadedBy(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), path: await download.path() };
}

test("the menu offers the ROM image", async ({ forth, page }) => {
  await forth.open();
  const { name, path } = await downloadedBy(page, () => forth.chooseFromMenu("Download the ROM image"));
  expect(name).toBe("tali.bin");
  expect(readFileSync(path).equals(readFileSync(join(ROOT, "rom/tali.bin")))).toBe(true);
});

test("a turnkey image starts the chosen word on py65", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": sq dup * ;  : Go/Now! 7 sq . ;  variable later");
  await forth.chooseFromMenu("Export a turnkey image");
  await expect(page.getByLabel("Word to start")).toHaveValue(/^go\/now!$/i);
  const { name, path } = await downloadedBy(page, () => page.keyboard.press("Enter"));
  expect(name).toBe("go-now.bin");

  const env = { ...process.env, PYTHONPATH: join(ROOT, ".tools/py65") };
  const py65 = spawn("python3", ["-m", "py65.monitor", "-m", "65c02", "-r", path], { env });
  let shown = "";
  py65.stdout.on("data", (bytes) => (shown += bytes));
  try {
    await expect.poll(() => shown).toMatch(/\n49 /);
  } finally {
    py65.kill();
  }
});

test("the turnkey dialog says why it cannot export", async ({ forth, page }) => {
  await forth.open();
  for (const [line, word, reason] of [
    ["", "<b>main", "There is no word named <b>main."],
    [": open", "words", "A definition is still open"],
    ["begin again ; open", "words", "A program is still running"],
  ]) {
    await forth.enter(line);
    await forth.chooseFromMenu("Export a turnkey image");
    await page.getByLabel("Word to start").fill(word);
    await forth.press("Download");
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText(reason);
    await forth.press("Cancel");
  }
});
