// A panic in the wasm, on the page's own thread or in a worker, is shown with its message and place.
import { expect, test } from "./fixtures";

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test.beforeEach(({ context }) => context.grantPermissions(["clipboard-read", "clipboard-write"]));

test("a panic shows its message and place, even if its trap is caught, and they can be copied", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.run(": go ;");
  await forth.exportAs("ROM for a board");
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.evaluate(() => {
    addEventListener("error", (event) => event.preventDefault());
    // The page's own window has a clock, so this Forth is made while it is hidden.
    const { performance, playground } = window;
    window.performance = undefined;
    try {
      new playground.forth.constructor(playground.terminal, {});
    } catch {}
    window.performance = performance;
  });
  const place = /panicked at src\/web\/frame_loop\.rs:\d+:\d+:\s+Forth needs a clock/;
  await expect(forth.notice("crashed")).toContainText(place);
  await forth.press("Copy report");
  await expect(forth.notice("crashed").getByRole("button", { name: "Copied" })).toBeVisible();
  expect(await clipboard(page)).toMatch(place);
});

test("a panic in the cross compiler's worker is shown in its dialog, and Forth goes on", async ({ forth, page }) => {
  // In place of compiling, the worker makes a Forth, which panics where there is no window.
  const sabotage = `{
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (module, imports) =>
      imports.first ? { exports: { cross__compile: () => imports.first.forth_new({}, {}) } } : instantiate(module, imports);
  }`;
  await page.route("**/cross-worker-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: sabotage + (await response.text()) });
  });
  await forth.open();
  await forth.run(": go 42 . ;");
  await forth.exportAs("ROM for a board");
  const place = /panicked at src\/web\/\w+\.rs:\d+:\d+:\s+Forth needs a window/;
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(place);
  await forth.press("Copy report");
  await expect.poll(() => clipboard(page)).toMatch(place);
  await page.keyboard.press("Escape");
  await forth.enter("go");
  await forth.expectText("42  ok");
});
