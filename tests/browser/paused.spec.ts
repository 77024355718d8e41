// Asking a paused program, changing its cells, and watching them.
import { expect, test } from "./fixtures";
import { faultsInViews, openView, stepTo } from "./viewing";

const GAME = "variable score create map 40 allot : bump 5 score +! ; : play 1 2 bump bump score ? 2drop ;";

test("a line typed while paused is answered at once, and Back takes it back", async ({ forth, page }) => {
  await forth.open();
  await forth.run(`${GAME} : spin begin again ;`);
  await stepTo(forth, "play", 3);
  await forth.enter("42 score ! score ?");
  await forth.expectText(/^play\npaused> 42 score ! score \? 42 {2}ok$/m);
  await forth.enter("spin");
  await expect(page.locator("#panel-step")).toContainText("Your line is running");
  await forth.press("Stop");
  await forth.expectText(/Stopped\. Nothing of that line was kept\.$/);
  await forth.enter("map on map ?");
  await forth.expectText(/-1 {2}ok$/);

  await page.keyboard.type("7 .");
  for (const key of ["ArrowLeft", "ArrowLeft", "1", "Enter"]) await page.keyboard.press(key);
  await forth.expectText(/> 71 \. 71 {2}ok$/);
  await forth.expectStack([1, 2]);

  await page.keyboard.press("ArrowLeft");
  await forth.expectText(/\nplay$/);
  await page.keyboard.press("F8");
  await forth.expectText(/71 {2}ok\n52 {2}ok$/);
});

test("a cell in Memory is edited, watched, and traced to the word that stored it", async ({ forth, page }) => {
  await forth.open();
  await forth.run(GAME);
  const view = await openView(forth, "Memory");
  const [cell, field] = [view.locator(".cells > *").first(), view.getByLabel("score", { exact: true })];
  const stepper = page.locator("#panel-step");
  await cell.click();
  await field.fill("lots");
  await forth.press("Store");
  await expect(view).toContainText("“lots” is no number");
  await field.fill("100");
  await forth.press("Store");
  await expect(cell).toHaveText("100 64 00");
  expect(await faultsInViews(page)).toEqual([]);

  await forth.press("Watch");
  await forth.enter("play");
  await expect(stepper).toContainText("score is now 105");
  await forth.press("Watch");
  await forth.press("Continue");
  await forth.expectText(/play 110 {2}ok$/);
  for (const before of ["105", "100"]) {
    await forth.press("Who changed this?");
    await expect(field).toHaveValue(before);
    await expect(stepper.locator("mark")).toHaveText("+!");
  }
  await forth.press("Who changed this?");
  await expect(view).toContainText("You did");
});

test("an edit at the prompt outlasts a reload, and a link can watch", async ({ forth, page }) => {
  await forth.open();
  await forth.run(GAME);
  const view = await openView(forth, "Memory");
  await forth.page.evaluate(() => playground.type("half typed"));
  await view.locator(".cells > *").first().press("Enter");
  await page.keyboard.type("-3\n");
  await forth.saved();
  await forth.reload();
  await forth.run("score ?");
  await forth.expectText(/-3 {2}ok$/);

  const reader = await forth.newTab(`#file=${encodeURIComponent(GAME)}&run=play&break=watch%20score`);
  await expect(reader.page.locator("#panel-step")).toContainText("score is now 5");
});
