import { expect, test } from "./fixtures";

const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

test("a button goes back to before its line, and says first what that would cost", async ({ forth, page }) => {
  await forth.open();
  await forth.run("variable bal 100 bal ! 5");
  await forth.run("-30 bal +! bal @ 1 swpa . .");
  await page.keyboard.type("bal ?");
  await page.getByRole("button", { name: "Use swap" }).dblclick();
  await forth.expectText(/5 {2}ok\n-30 bal \+! bal @ 1 swap \. \. 70 1 {2}ok\nbal \?$/);
  await forth.run("");
  await forth.expectText(/bal \? 70 {2}ok$/);
  await forth.expectStack([5]);

  await forth.run("drop swpa");
  await expect(page.getByTestId("remark")).toHaveText("There is no swpa: did you mean swap?");
  await forth.run("3 block drop update flush 1 2 swpa");
  await forth.run(": later 9 ; later");
  await page.getByTestId("remark").first().hover();
  await forth.press("Use swap");
  await expect(forth.notice("cannot undo the changes to block 3")).toContainText(": later 9 ; later");
  await forth.expectStack([9]);
  await forth.press("Mend, and type it again");
  await forth.expectStack([2, 1, 9]);

  await forth.run(": spin begin again ;");
  await forth.enter("spin");
  await expect(page.locator("body")).toHaveAttribute("data-activity", "running");
  await forth.press("Stop");
  await expect(page.getByTestId("remark").first()).toContainText("Stopping has emptied the stack");
  await forth.run("bal @ later");
  await forth.saved();
  await forth.reload();
  await forth.run("swpa -");
  await forth.press("Use swap");
  await forth.expectStack([65536 - 61]);
});

test("a paste goes on from its failed line, however that is mended", async ({ forth, page }) => {
  const paste = "7\n: sum\n  0 swap 0 do\n  1 swpa +\n  i dorp\n  loop ;\nsum\n";
  const held = forth.notice("held back");
  await forth.open();
  await forth.paste(paste);
  await forth.press("Use swap");
  await forth.press("Use drop");
  await forth.expectStack([7]);
  await expect(held).toHaveCount(0);
  expect(await forth.text()).not.toContain("Undefined");

  await forth.paste(paste);
  await expect(held).toContainText("other 3 lines");
  await press(page, "ArrowUp", ...Array(4).fill("Backspace"));
  await page.keyboard.type("ap +\n");
  await forth.expectText(/do +compiled\n {2}1 swap \+ +compiled$/);
  await forth.press("Type the rest");
  await expect(held).toContainText("other 2 lines");
  await forth.paste("  i drop\n");
  await forth.press("Type the rest");
  await forth.expectStack([7, 7]);

  await forth.paste("oops\n1\n2\n");
  await expect(held).toBeVisible();
  await forth.paste("0\n");
  await forth.expectStack([0]);
  await expect(held).toBeVisible();
  await forth.paste("0\n1\n2\n");
  await expect(held).toHaveCount(0);
});

test("Tab indents in an open definition, and a half-typed line outlasts a look at the history", async ({
  forth,
  page,
}) => {
  await forth.open();
  await page.keyboard.type(": sq\n");
  await press(page, "Tab");
  await page.keyboard.type("dup * ;\n3 s");
  await press(page, "ArrowUp", "ArrowUp", "ArrowDown", "ArrowDown");
  await page.keyboard.type("q\n");
  await forth.expectStack([9]);
  await forth.expectText(/\n {2}dup \* ;/);
});
