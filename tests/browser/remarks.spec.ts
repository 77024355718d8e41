import { expect, test } from "./fixtures";

const rowOf = (page, text) => page.locator(".xterm-rows > div", { hasText: text }).first().boundingBox();

test("a remark stands beside its line, follows it, and its button mends the line", async ({ forth, page }) => {
  await forth.open();
  await forth.run("2 + 3 .");
  const remark = page.getByTestId("remark").filter({ hasText: "try 2 3 + ." });
  await expect(page.getByRole("log", { name: "Remarks" })).toContainText("+ needed two numbers and found one");
  await expect(page.getByTestId("terminal")).not.toContainText("needed");
  const isBeside = async () => Math.abs((await remark.boundingBox()).y - (await rowOf(page, "underflow")).y) < 6;
  await expect.poll(isBeside).toBe(true);

  await expect(remark.getByRole("button")).toBeVisible();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await forth.expectText(/\n2 3 \+ \. 5 {2}ok$/);
  await expect(remark).toHaveCount(0);
  await expect(page.locator(".xterm-helper-textarea")).toBeFocused();

  await forth.run("2 + 3 .");
  await expect.poll(isBeside).toBe(true);
  await forth.run(": lines 60 0 do cr loop ; lines");
  await expect(remark).not.toBeInViewport();
  await page.evaluate(() => window.playground.terminal.scrollToTop());
  await forth.resize(900, 600);
  await expect.poll(isBeside).toBe(true);
  await forth.press("Reset");
  await expect(remark).toHaveCount(0);
});

test("the stub of a remark hides nothing of a line that fills its row", async ({ forth, page }) => {
  await forth.open();
  const columns = await page.evaluate(() => window.playground.terminal.cols);
  await forth.run(`${"2 + 3".padEnd(columns - " Stack underflow".length - 1)}.`);
  await forth.run("1 .");
  const stub = page.locator(".remarks > .short");
  const row = await rowOf(page, "underflow");
  await expect.poll(async () => (await stub.boundingBox()).x).toBeGreaterThanOrEqual(row.x + row.width - 1);
  await stub.hover();
  await expect(page.locator(".remarks > .open")).toContainText("+ needed two numbers");
});

test("one click goes back to the moment before a failure", async ({ forth, page }) => {
  await forth.open();
  await forth.run("100000 drop");
  await forth.run(": sq dup * ; : area sq + ;");
  await forth.run("7 area");
  const remarks = page.getByTestId("remark");
  await expect(remarks.first()).toContainText("+ in area needed two numbers and found one");
  await forth.press("Step back to it");
  await expect(page.locator("body")).toHaveAttribute("data-activity", "paused");
  await forth.expectStack([49]);
  await forth.expectText(/7 area$/);
  await expect(remarks).toHaveText([/became -31072/]);
  await page.keyboard.press("F8");
  await expect(remarks).toHaveCount(2);
});

test("a loop is wrapped in a definition, a library is fetched, and remarks can be turned off", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.run("5 0 do i . loop");
  await forth.press("Wrap it in one");
  await forth.expectText(/0 1 2 3 4 {2}ok$/);
  await forth.run("10 10 plot");
  await forth.press("require graphics");
  await forth.expectText(/10 10 plot +ok$/);
  await forth.run("<b>x</b>");
  await expect(page.getByTestId("remark").first()).toContainText("<b>x</b> is not a word");

  await forth.chooseFromMenu("Turn remarks off");
  await expect(page.getByTestId("remark")).toHaveCount(0);
  await forth.reload();
  await forth.run("2+3");
  await forth.chooseFromMenu("Turn remarks on");
  await forth.run(": f ( -- ) 1 ;");
  await expect(page.getByTestId("remark")).toHaveText([/f leaves one cell/]);
});

test("on a narrow screen the newest remark is whole, even under the last row", async ({ forth, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await forth.open();
  await forth.run(": lines 60 0 do cr loop ; lines");
  await forth.run("100000 .");
  await expect(page.getByTestId("remark")).toBeInViewport({ ratio: 1 });
  const [remark, line] = [await page.getByTestId("remark").boundingBox(), await rowOf(page, "-31072")];
  expect(remark.y).toBeGreaterThan(line.y + line.height);
});

test("the checker marks a word in the editor, gives the depth, and adds to a lesson's verdict", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.press("Editor");
  await forth.press("New file");
  await page
    .getByRole("textbox", { name: "File text" })
    .fill("\\ 日本😀\n: sq ( n -- n ) dup dup * ;\n: f ( a b -- c ) over");
  await expect(page.locator(".finding")).toHaveText("sq");
  await expect(page.locator("#panel-editor")).toContainText("Stack depth 3");
  await page.keyboard.press("ArrowUp");
  await expect(page.locator("#panel-editor")).toContainText("sq leaves two cells");
  await page.keyboard.press("Control+End");
  await page.keyboard.type(" + + ;\nf");
  await forth.press("Run");
  await expect(page.getByTestId("remark").first()).toContainText("over in f needed two cells and found none");
  await forth.press("Step back to it");
  await expect(page.locator("body")).toHaveAttribute("data-activity", "paused");

  await forth.press("Stop");
  await forth.press("Lessons");
  await page.getByLabel("Your answer").first().fill(": f if 1 else 2 3 then ;");
  await forth.press("Check");
  await expect(page.locator(".findings")).toContainText("the branches of if leave different depths");
});
