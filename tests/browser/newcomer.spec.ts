import { expect, test } from "./fixtures";

test("a newcomer squares 7, saves a block, finds it again, and opens a link", async ({ forth, page }) => {
  await forth.open();
  await expect.poll(() => forth.rowsInSight()).toContain("Tali Forth 2");
  await expect(page.getByTestId("terminal").locator("textarea")).toBeFocused();
  await page.keyboard.type(": sq dup * ; 7 sq\n");
  const cell = page.getByTestId("stack-cell");
  await expect(cell).toHaveAttribute("data-value", "49");
  await expect(cell).toHaveAttribute("data-address", String(0x76));
  await expect(cell).toContainText("31 00");

  await forth.run('s" .( mine)" 1 block swap move update flush');
  await forth.saved();
  await forth.reload();
  await forth.enter("1 load");
  await forth.expectText("1 load mine ok");

  const link = await forth.newTab(
    `#code=${encodeURIComponent(".( theirs) 1 block 1024 blank update flush")}&run=1%20load`,
  );
  await link.expectText("1 load theirs ok");
  await link.page.close();
  await forth.reload();
  await forth.enter("page 1 load");
  await forth.expectText(/^mine ok/);
});

test("the stack is live in an endless loop, which Stop and Ctrl-C end", async ({ forth, page }) => {
  await forth.open();
  await forth.enter(": count 5 begin 1+ again ; 1234 count");
  await expect.poll(async () => (await forth.stack())[0]).toBe(1234);
  const before = await forth.stack();
  await expect.poll(() => forth.stack()).not.toEqual(before);
  await forth.press("Stop");
  await forth.ready();
  await forth.expectStack([]);

  await forth.enter(': shout begin ." Forth! " again ; shout');
  await forth.expectText(/(Forth! ){8}/);
  await page.keyboard.press("Control+c");
  await forth.enter("6 7 * .");
  await forth.expectText("42  ok");
});

test("Ctrl-C copies while text is selected, and Ctrl-V pastes", async ({ forth, page }) => {
  await forth.open();
  await forth.enter("page 123 . key");
  await forth.expectText(/^123$/);
  await page.evaluate(() => window.playground.terminal.select(0, 0, 3));
  await page.keyboard.press("Control+c");
  await page.keyboard.press("A");
  await page.keyboard.press("Control+v");
  await page.keyboard.press("Enter");
  await forth.expectStack([65, 123]);
});

test("Reset forgets definitions and keeps blocks", async ({ forth }) => {
  await forth.open();
  await forth.run(": one 1 ; 65 2 block c! update flush");
  await forth.press("Reset");
  await forth.enter("2 block c@ . one");
  await forth.expectText("65 >one< Undefined word");
});

test("MS waits in real time, and REQUIRE fetches a library", async ({ forth }) => {
  await forth.open();
  await forth.enter("1 60000 ms 2");
  await forth.expectStack([1]);
  await expect(forth.page.locator("body")).toHaveAttribute("data-activity", "sleeping");
  await forth.press("Stop");
  await forth.enter("5 ms require user_words 3");
  await forth.expectStack([3]);
  await forth.enter("require nothing");
  await forth.expectText("No such file: nothing");
});

for (const [what, files] of [
  ["wasm", "**/*.wasm"],
  ["script", "**/*.js"],
]) {
  test(`the page says so if its ${what} does not load`, async ({ page, site }) => {
    await page.route(files, (route) => route.abort());
    await page.goto(site.url);
    await expect(page.getByRole("alert")).toContainText("could not start");
  });
}
