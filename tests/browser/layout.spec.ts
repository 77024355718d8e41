// Room for every view: on a laptop, a projector and a phone.
import { expect, test } from "./fixtures";
import { faultsInViews, openView } from "./viewing";

const VIEWS = ["Trace", "Return stack", "Memory", "Dictionary", "Code", "Processor", "Zero page"];
const SCREENS = [
  ["a laptop", { width: 1366, height: 768 }, ""],
  ["a projector", { width: 1920, height: 1080 }, "#present"],
];
const region = (page, name) => page.getByRole("region", { name, exact: true });
const sizeOf = (locator, side) => locator.evaluate((box, side) => box.getBoundingClientRect()[side], side);

for (const [screen, viewport, hash] of SCREENS) {
  test(`on ${screen} each view opens in sight, and the rest are tabs`, async ({ forth, page }) => {
    await page.setViewportSize(viewport);
    await forth.open(hash);
    await forth.press("Stepper");
    for (const name of VIEWS) await expect(await openView(forth, name)).toBeInViewport({ ratio: 1 });
    expect(await faultsInViews(page)).toEqual([]);
    for (const beside of [undefined, "Lessons"]) {
      if (beside) await forth.press(beside);
      await expect(page.getByRole("tab")).toHaveCount(VIEWS.length + (beside ? 1 : 0));
      for (const name of VIEWS) {
        await page.getByRole("tab", { name }).press("Enter");
        await expect(region(page, name)).toBeInViewport({ ratio: 1 });
        await expect(page.getByRole("tab", { name })).toHaveAttribute("aria-selected", "true");
      }
      for (const name of ["Data stack", "Stepper", "Console"])
        await expect(region(page, name)).toBeInViewport({ ratio: 1 });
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

test("any pane fills the window, until Escape, its button or typing brings the others back", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.press("Editor");
  await openView(forth, "Trace");
  const panes = ["Editor", "Trace", "Data stack", "Console"];
  const ways = [
    () => page.keyboard.press("Escape"),
    () => forth.press("Maximise Trace"),
    () => forth.run("42"),
    () => forth.press("Maximise Console"),
  ];
  for (const [index, name] of panes.entries()) {
    await forth.press(`Maximise ${name}`);
    await expect.poll(() => sizeOf(region(page, name), "width")).toBeGreaterThan(0.95 * 1366);
    expect(await sizeOf(region(page, name), "height")).toBeGreaterThan(0.85 * 768);
    await ways[index]();
    for (const other of panes) await expect.poll(() => sizeOf(region(page, other), "width")).toBeLessThan(800);
    for (const other of panes) await expect(region(page, other)).toBeInViewport({ ratio: 1 });
  }
  await forth.expectStack([42]);
});

test("the stack folds to a strip while a program runs flat out, and opens at a pause and at the prompt", async ({
  forth,
  page,
}) => {
  await forth.open();
  const height = () => sizeOf(region(page, "Data stack"), "height");
  const upright = await height();
  await forth.enter(": spin 7 begin 1 drop again ; spin");
  await expect.poll(height).toBeLessThan(50);
  await expect(page.locator("[data-testid=stack-cell][data-value='7']").first()).toBeInViewport();
  await forth.press("Stepper");
  await expect.poll(height).toBe(upright);
  await forth.press("Close Stepper");
  await expect.poll(height).toBeLessThan(50);
  await forth.press("Stop");
  await expect.poll(height).toBe(upright);
});
