import { expect, test } from "./fixtures";
import { faultsInViews, openView, stepTo } from "./viewing";

test("Code opens on the newest definition, matches by hover, and follows the stepper", async ({ forth, page }) => {
  await forth.open();
  await forth.run("0 nc-limit ! : sq dup * ; : t 3 0 do i sq . loop ; variable later");
  const view = await openView(forth, "Code");
  await expect(view.locator(".source")).toHaveText(": t 3 0 do i sq . loop ;");
  await view.locator(".source").getByText("sq").hover();
  await expect(view.locator("tbody.hot")).toContainText(/sq.*20 .. ..jsr sq6/);
  await expect(view.locator("tbody").last()).toContainText("rts");
  await expect(view.getByText("bne do1")).toBeVisible();
  await view.getByLabel("Notation").selectOption("postfix");
  await view.getByRole("button", { name: "sq jsr" }).press("Enter");
  await expect(view.locator(".source")).toHaveText(": sq dup * ;");

  await stepTo(forth, "t", 5);
  await expect(view.locator("tr[aria-current]")).toContainText("sq jsr");
  await page.keyboard.press("PageDown");
  await expect(view.locator(".source [aria-current]")).toHaveText("dup");
  expect(await faultsInViews(page)).toEqual([]);
  await page.keyboard.press("PageUp");
  await expect(view.locator(".source [aria-current]")).toHaveText("sq");
});

test("a step enters a code word at its first instruction, after a reload too", async ({ forth, page }) => {
  await forth.open();
  await forth.run("code double 0 asl.zx 1 rol.zx end-code");
  await forth.saved();
  await forth.reload();
  const view = await openView(forth, "Code");
  await stepTo(forth, "21 double .", 1);
  for (const [forwards, back] of [
    ["PageDown", "PageUp"],
    ["Alt+PageDown", "Alt+PageUp"],
  ]) {
    await page.keyboard.press(forwards);
    await expect(page.locator("#panel-step mark")).toHaveText("0 asl.zx");
    await expect(page.locator("#panel-step .meaning")).toContainText("Shift left");
    await expect(view.locator("tr[aria-current]")).toContainText("asl $00,x");
    await page.keyboard.press(back);
    await expect(page.locator("#panel-step mark")).toHaveText("double");
  }
});

test("a word with locals is compared after a reload, and words still load themselves", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": t {: a b :} a b + cell + ;");
  await forth.saved();
  await forth.reload();
  const view = await openView(forth, "Code");
  await forth.press("Three ways");
  await expect(view.locator("caption")).toHaveText([/cycles/, /cycles/, /cycles/]);
  await view.getByLabel("Timed with").fill("2e f>s 1 t");
  await page.keyboard.press("Enter");
  await expect(view.locator(".view-note")).toHaveCount(0);
  await forth.run("7 0<= .");
  await forth.expectText(/0 {2}ok$/);
});

test("a long run's cycles are counted afterwards, and the three ways are compared", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": sq dup * ; never-native : t 30000 0 do i sq drop loop ; : plus 5 + ;");
  await forth.run("t");
  const view = await openView(forth, "Code");
  await forth.press("Cycles");
  const total = await page.evaluate(() => playground.forth.last_line_cycles());
  await expect(view).toContainText(`took ${total.toLocaleString("en")} cycles`);
  await expect(view.locator("tbody").first().locator("th")).toHaveText(["sq", "t", "the interpreter"]);
  expect(await faultsInViews(page)).toEqual([]);
  await view.getByRole("button", { name: "sq", exact: true }).click();
  await expect(view.locator("tbody").last().locator(".spent")).toHaveText("180,000");

  await view.getByLabel("Word").selectOption({ index: 1 });
  await forth.press("Three ways");
  await expect(view.getByLabel("Timed with")).toHaveValue("3 plus");
  await expect(view.locator("caption")).toHaveText([/^Calls.* 8 bytes \+ rts \d+ cycles/, /^Inlined/, /^Optimised/]);
  await expect(view.locator(".columns table").first()).toContainText("jsr +");
  await expect(view.locator(".columns table").last()).toContainText("adc #$05");
  expect(await faultsInViews(page)).toEqual([]);
});
