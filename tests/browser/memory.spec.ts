import { expect, test } from "./fixtures";
import { faultsInViews, openView, stepTo } from "./viewing";

test("my data is live, by name, with the latest store lit and the stack pointing at it", async ({ forth, page }) => {
  await forth.open();
  const view = await openView(forth, "Memory");
  await forth.run(": array create cells allot does> swap cells + ; 100 array <b> 5 constant five variable v v");
  const [address] = await forth.stack();
  const row = (name) => view.getByRole("listitem").filter({ has: page.getByText(name, { exact: true }) });
  await forth.run("42 swap !");
  await expect(row("v")).toContainText(`variable at $${address.toString(16).toUpperCase().padStart(4, "0")}`);
  await expect(view.locator(".lit")).toHaveText("42 2A 00");
  await expect(row("five")).toContainText("5 05 00");
  await expect(row("<b>")).toContainText("does> swap cells + ;");
  await expect(view.locator(".datum strong")).toHaveText(["v", "<b>", "five"]);

  await forth.run("-7 70 <b> ! 70 <b>");
  await expect(view.locator(".lit")).toHaveText("-7 F9 FF");
  await expect(view.locator(".lit")).toBeInViewport();
  await expect(page.getByTestId("stack-cell")).toContainText("<b>+140");
  await expect(page.locator(".arrows.pointers path")).toHaveCount(1);
  expect(await faultsInViews(page)).toEqual([]);

  await forth.enter(": count-up begin 1 v +! again ; count-up");
  await expect(row("v").locator("b")).not.toHaveText("42");
  await forth.press("Stop");
  await view.getByRole("button", { name: "does> swap" }).click();
  await expect(page.getByRole("region", { name: "Code" })).toContainText(": array create");
});

test("the cell that is pointed at stays in sight when another view takes some of the room", async ({ forth }) => {
  await forth.open();
  const view = await openView(forth, "Memory");
  await forth.run("variable a variable b variable c variable d variable e");
  await forth.run("variable f variable g variable h  7 a !  a");
  await expect(view.locator(".pointed")).toBeInViewport();
  await openView(forth, "Return stack");
  await forth.resize(1366, 600);
  await expect(view.locator(".pointed")).toBeInViewport();
});

test("any address can be browsed while paused, and the run is not disturbed", async ({ forth, page }) => {
  await forth.open();
  await stepTo(forth, 's" hello" type key? .', 1);
  const view = await openView(forth, "Memory");
  const state = () => page.evaluate(() => [playground.forth.cycles(), playground.forth.registers()]);
  const before = await state();
  const browse = async (text) => {
    await view.getByLabel("Address or name").fill(text);
    await page.keyboard.press("Enter");
  };
  await browse(String((await forth.stack())[0]));
  await expect(view.locator(".asked")).toHaveText("68");
  await browse("base");
  await expect(view.locator(".asked")).toHaveText("0A");
  expect(await faultsInViews(page)).toEqual([]);
  await browse("$F004");
  await browse("$FFFF");
  await forth.press("Higher addresses");
  await expect(view).toContainText("to $FFFF");
  await browse("70000");
  await expect(view).toContainText("“70000” is no word, and no address");
  expect(await state()).toEqual(before);
  await page.keyboard.press("F8");
  await forth.expectText(/hello0 {2}ok$/);
});
