// Somebody's own ROM, as a project.
import { readFileSync } from "node:fs";
import { faultsIn } from "./accessibility";
import { expect, test } from "./fixtures";
import { openView } from "./viewing";

const read = (name) => readFileSync(new URL(`../roms/${name}`, import.meta.url));

test("a ROM opens as a project, shows its stack, is stepped, writes a block and survives a reload", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.run("42");
  await forth.openFiles({ "tiny.hex": read("tiny-forth.hex") });
  await expect(page.getByRole("combobox", { name: "Board" })).toHaveValue("simulator");
  expect(await faultsIn(page, ["dialog"])).toEqual([]);
  await forth.press("Start");
  await forth.expectProject("tiny");
  await forth.expectText(/^Not Tali Forth 2$/);
  await forth.expectStack([]);
  await forth.paste("34w\n");
  await forth.expectStack([3, 4]);
  expect(await forth.block(1)).toMatch(/^3/);
  await forth.enter("s");
  await page.locator("body[data-activity=running]").waitFor();
  await forth.press("Stop");
  await forth.expectStack([3, 4]);
  await forth.saved();
  await forth.reload();
  await forth.expectStack([3, 4]);

  await forth.openFiles({ "tiny.labels": read("tiny-forth.labels") });
  await expect(forth.notice("labels")).toBeVisible();
  const code = await openView(forth, "Disassembly");
  await code.getByLabel("Go to").fill("digit");
  await code.getByLabel("Go to").press("Enter");
  await expect(code).toContainText("jsr push");
  await code
    .getByRole("button", { name: /^Breakpoint/ })
    .first()
    .click();
  await forth.enter("5");
  await expect(page.locator("#panel-step")).toContainText("Breakpoint. At digit");
  await forth.press("Step");
  await forth.press("Over");
  await forth.expectStack([3, 4, 5]);
  await forth.press("Back");
  await expect(page.locator("#panel-step")).toContainText("Next: rts");
  await forth.press("Stepper");

  await page.getByLabel("X of the empty stack").fill("$76");
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await forth.stack()).slice(0, 2)).toEqual([4, 5]);
  await forth.press("Lessons");
  await expect(forth.notice("Lessons needs our own Forth")).toBeVisible();
  await forth.press("Reset");
  await forth.expectStack([]);
  await forth.openProject("Home");
  await forth.expectStack([42]);
});

test("an image of the wrong size makes no project, and the dialog says why", async ({ forth, page }) => {
  await forth.open();
  await forth.openFiles({ "short.bin": Buffer.alloc(100) });
  await forth.press("Start");
  await expect(page.getByRole("alert").filter({ hasText: "has 100 bytes" })).toBeVisible();
  await forth.press("Close");
  await forth.expectProject("Home");
});

test("a ROM that is silent on the chosen board is offered one where it runs, and its image shows as hex", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.exportAs("ROM for a board");
  const image = await forth.downloaded(() => forth.press("Download"));
  await page.keyboard.press("Escape");
  await forth.openFiles({ "forth.bin": image });
  await forth.press("Start");
  await forth.press("Switch to eater");
  await forth.expectText(/Tali Forth 2/);
  await forth.enter("1 2 3");
  await forth.expectStack([1, 2, 3]);
  await expect(forth.notice("neither prints")).toHaveCount(0);
  expect(await faultsIn(page, ["#panel-board"])).toEqual([]);
  await forth.saved();
  await forth.reload();
  await forth.expectStack([1, 2, 3]);
  await forth.press("Editor");
  await expect(page.getByRole("group", { name: "Bytes of the file" })).toContainText(/^7FF0 /m);
});

test("a Forth that asks for its block vectors is offered the lines that reach the drive", async ({ forth }) => {
  await forth.open();
  await forth.openFiles({ "ours.bin": readFileSync(new URL("../../rom/tali.bin", import.meta.url)) });
  await forth.press("Start");
  await forth.expectProject("ours");
  await forth.run(': ask abort" Please assign vectors BLOCK-READ-VECTOR and BLOCK-WRITE-VECTOR" ;');
  await forth.run("' 2drop block-write-vector !  true ask");
  await forth.press("Type them");
  await forth.expectText(/empty-buffers +ok/);
  await expect(forth.notice("Five lines")).toHaveCount(0);
  await forth.writeRow(1, 0, "kept");
  await expect.poll(() => forth.block(1)).toBe("kept");
});
