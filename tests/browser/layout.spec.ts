// Room for every view: on a laptop, a projector and a phone.
import { expect, test } from "./fixtures";
import { faultsInViews, openView } from "./viewing";

const VIEWS = ["Trace", "Return stack", "Memory", "Code", "Processor", "Zero page"];
const SCREENS = [
  ["a laptop", { width: 1366, height: 768 }, ""],
  ["a projector", { width: 1920, height: 1080 }, "#present"],
];
const region = (page, name) => page.getByRole("region", { name, exact: true });
const sizeOf = (locator, side) => locator.evaluate((box, side) => box.getBoundingClientRect()[side], side);

for (const [screen, viewport, hash] of SCREENS) {
  test(`on ${screen} each view opens in sight, the rest are tabs, and the banner stays whole`, async ({
    forth,
    page,
  }) => {
    await page.setViewportSize(viewport);
    await forth.open(hash);
    await forth.press("Stepper");
    for (const name of VIEWS) await expect(await openView(forth, name)).toBeInViewport({ ratio: 1 });
    expect(await faultsInViews(page)).toEqual([]);
    for (const beside of [undefined, "Lessons"]) {
      if (beside) await forth.press(beside);
      await expect(page.getByRole("tab")).toHaveCount(VIEWS.length);
      for (const name of VIEWS) {
        await page.getByRole("tab", { name }).press("Enter");
        await expect(region(page, name)).toBeInViewport({ ratio: 1 });
        await expect(page.getByRole("tab", { name })).toHaveAttribute("aria-selected", "true");
      }
      for (const name of ["Data stack", "Stepper", "Console"])
        await expect(region(page, name)).toBeInViewport({ ratio: 1 });
      const widest = Math.max(...(await forth.text()).split("\n").map((line) => line.length));
      await expect.poll(() => page.evaluate(() => playground.terminal.cols)).toBeGreaterThanOrEqual(widest);
    }
  });
}

test("columns and views are resized by pointer and by keyboard, and a column stays so", async ({ forth, page }) => {
  await forth.open();
  await openView(forth, "Trace");
  await openView(forth, "Return stack");
  const trace = region(page, "Trace");
  const edge = page.getByRole("separator", { name: "Width of the views" });
  await edge.waitFor();
  const [width, height] = [await sizeOf(trace, "width"), await sizeOf(trace, "height")];
  const { x, y } = await edge.boundingBox();
  await page.mouse.move(x + 4, y + 50);
  await page.mouse.down();
  await page.mouse.move(x - 96, y + 50);
  await page.mouse.up();
  expect(await sizeOf(trace, "width")).toBeCloseTo(width + 100, -0.5);
  await page.getByRole("separator", { name: "Height of Trace" }).press("ArrowDown");
  expect(await sizeOf(trace, "height")).toBeCloseTo(height + 32, -0.5);

  await forth.press("Enlarge Trace");
  await expect(region(page, "Return stack")).toBeHidden();
  await expect(page.getByRole("tab")).toHaveText(["Trace", "Return stack"]);

  await forth.reload();
  await openView(forth, "Trace");
  await expect.poll(() => sizeOf(trace, "width")).toBeCloseTo(width + 100, -0.5);
  await edge.press("Enter");
  expect(await sizeOf(trace, "width")).toBe(width);
});

test("on a phone the panels are tabs of one pane, which can leave the room to the console", async ({ forth, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await forth.open();
  const whole = await sizeOf(region(page, "Console"), "height");
  await page.evaluate(() => playground.panel("help").open({ behind: true }));
  await expect(page.getByRole("tab", { name: "Help" })).toHaveAttribute("aria-selected", "false");
  await openView(forth, "Trace");
  await page.getByRole("tab", { name: "Help" }).click();
  await expect(region(page, "Help")).toBeInViewport({ ratio: 1 });
  await expect(region(page, "Trace")).toBeHidden();
  await page.getByRole("tab", { name: "Help" }).click();
  expect(await sizeOf(region(page, "Console"), "height")).toBeGreaterThan(0.8 * whole);
});
