// The ROM, turnkey images and ROMs for boards, as downloads.
import { execFileSync, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./fixtures";

const ROOT = join(import.meta.dirname, "../..");

async function downloadedBy(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), path: await download.path() };
}

/** Exports the program that the open dialog shows, and runs the image on py65. */
async function printedByRom(forth) {
  const { path } = await downloadedBy(forth.page, () => forth.press("Download"));
  const env = { ...process.env, PYTHONPATH: join(ROOT, ".tools/py65"), PYTHONDONTWRITEBYTECODE: "1" };
  return String(execFileSync("python3", [join(ROOT, "tests/forth/py65_console.py"), path], { env, input: "" }));
}

test("the menu offers the ROM image", async ({ forth, page }) => {
  await forth.open();
  const { name, path } = await downloadedBy(page, () => forth.exportAs("Forth's ROM image"));
  expect(name).toBe("tali.bin");
  expect(readFileSync(path).equals(readFileSync(join(ROOT, "rom/tali.bin")))).toBe(true);
});

test("a turnkey image starts the chosen word on py65", async ({ forth, page }) => {
  await forth.open();
  // After a Run the image must have both the program and the console's words.
  await forth.openFiles({ "main.fs": ": sq dup * ;" });
  await forth.runProgram();
  await forth.run(": Go/Now! 7 sq . ;  variable later");
  await forth.runProgram();
  await forth.exportAs("Turnkey image");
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
    await forth.exportAs("Turnkey image");
    await page.getByLabel("Word to start").fill(word);
    await forth.press("Download");
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText(reason);
    await forth.press("Cancel");
  }
});

test("a ROM for a board holds the program and what it includes, and runs on py65", async ({ forth, page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await forth.open();
  await forth.run(`s" sq.fs" w/o create-file throw value f  s" : sq { n } n n * ;" f write-line throw`);
  await forth.run(
    `s" go.fs" w/o create-file throw to f  s" include sq.fs : go 7 sq . ; : other 8 . ;" f write-line throw`,
  );
  expect(fetched.filter((url) => url.includes("cross"))).toEqual([]);

  await forth.exportAs("ROM for a board");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Program").selectOption("go.fs");
  await expect(dialog).toContainText("Starts in other, on the simulator board.");
  await dialog.getByLabel("Word to start").fill("nothing");
  await expect(dialog.getByRole("alert")).toHaveText("There is no word named nothing.");
  await expect(dialog.getByRole("button", { name: "Download" })).toBeDisabled();
  await dialog.getByLabel("Word to start").fill("go");
  await expect(dialog).toContainText("Starts in go");

  const { name, path } = await downloadedBy(page, () => forth.press("Download"));
  expect([name, readFileSync(path).length]).toEqual(["go.bin", 0x8000]);
  expect(await printedByRom(forth)).toBe("49 ");
});

test("screens export as Run loads them, with console words and data, but not with text that does not fit", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.run(String.raw`s" n.bin" w/o create-file throw  s\" \xff" rot write-file throw`);
  await forth.run(': twice 2* ;  : diary ." private" ;');
  await forth.openScreens();
  await forth.writeRow(5, 0, "slurp-file drop c@ constant n");
  await forth.editor.fill('s" n.bin" 5 load\n: hello . n twice . ; : other ;\n3 hello');
  await forth.exportAs("ROM for a board");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Starts in hello, on the simulator board.");
  expect(await printedByRom(forth)).toBe("3 510 ");
  await page.keyboard.press("Escape");

  await forth.editor.fill(`: hello ." ${"long ".repeat(14)}" ;`);
  await forth.exportAs("ROM for a board");
  await expect(dialog.getByRole("alert")).toContainText("does not fit yet");
  await expect(dialog.getByRole("button", { name: "Download" })).toBeDisabled();
});

test("a program that includes an example exports", async ({ forth, page }) => {
  await forth.open();
  await forth.openFiles({ "main.fs": "include examples/hanoi" });
  await forth.editor.waitFor();
  await forth.exportAs("ROM for a board");
  await expect(page.getByRole("dialog")).toContainText("Starts in ");
});

test("console words for the breadboard export as Intel HEX, with their map", async ({ forth, page }) => {
  await forth.open();
  await forth.run("require board");
  await forth.run(": blink 1 port-b outputs begin 1 port-b flip 500 ms again ;");
  await forth.exportAs("ROM for a board");
  await expect(page.getByRole("dialog")).toContainText("Starts in blink, on the breadboard board.");
  const hex = await downloadedBy(page, () => forth.press("Intel HEX"));
  expect(readFileSync(hex.path, "utf8")).toMatch(/^:10000000.*:00000001FF\n$/s);
  const map = await downloadedBy(page, () => forth.press("Map"));
  expect(readFileSync(map.path, "utf8")).toMatch(/ blink +my-words\.fs:\d/);
});

test("the interactive Forth exports for a built-in board and for one's own", async ({ forth, page }) => {
  await forth.open();
  await forth.run(`s" tiny.toml" w/o create-file throw  s" ram_size = 0x4000" rot write-line throw`);
  await forth.exportAs("ROM for a board");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Program").selectOption("The interactive Forth");
  await expect(dialog).toContainText("for the eater board.");
  const { name, path } = await downloadedBy(page, () => forth.press("Download"));
  const LCD_WIDTH = 0x7fe0 + 19;
  expect([name, readFileSync(path).length, readFileSync(path)[LCD_WIDTH]]).toEqual(["forth.bin", 0x8000, 4]);
  await dialog.getByLabel("Board").selectOption("tiny.toml");
  await expect(dialog.getByRole("alert")).toContainText("needs a 6551");
});
