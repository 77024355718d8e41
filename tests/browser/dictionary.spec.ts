import { expect, fileLink, test } from "./fixtures";
import { faultsInViews, openView } from "./viewing";

test("a link shows the dictionary, with its links, marks and free memory", async ({ forth, page }) => {
  await forth.open(`${fileLink("variable <b> : sq ; : sq dup * ; immediate")}&views=dictionary`);
  const view = page.getByRole("region", { name: "Dictionary", exact: true });
  await expect(view.locator(".name-field b")).toContainText(["<b>", "sq", "sq"]);
  await forth.run("here unused");
  const [here, unused] = await forth.stack();
  await expect(view.locator(".here")).toContainText(here.toString(16).toUpperCase());
  await expect(view).toContainText(`${unused.toLocaleString("en")} free`);
  await expect(view.locator(".tag:is(.shadowed, .immediate)")).toHaveText(["shadowed", "immediate"]);
  await expect(view.locator(".sheet li").last()).toContainText("a file has been loaded");
  await expect(view.locator("svg path")).toHaveCount(4);
  expect(await faultsInViews(page)).toEqual([]);

  await view.getByRole("button", { name: "Code of sq" }).last().click();
  const code = page.getByRole("region", { name: "Code", exact: true });
  await expect(code).toContainText("The optimiser has done the work of dup inside *");
  await expect(code).toContainText(/\d+ bytes \+ rts/);
});

test("each step through compiling shows a turn of the interpreter's loop", async ({ forth, page }) => {
  await forth.open();
  await forth.run("variable a variable b");
  const view = await openView(forth, "Dictionary");
  await view.getByLabel("Step through compiling").check();
  await page.locator("#panel-step").waitFor();
  await forth.enter(": t a 5 ;");
  await page.locator("#panel-step mark").waitFor();
  const loop = view.getByRole("group", { name: "The interpreter's loop" });
  for (const [told, state] of [
    [/: runs\. That adds 9 bytes/, "compiling"],
    [/Search b → a .*a is compiled/, "compiling"],
    [/not found .*5 is a number/, "compiling"],
    [/; is immediate/, "interpreting"],
  ] as const) {
    await page.keyboard.press("PageDown");
    await expect(loop).toContainText(told);
    await expect(view.locator(".state")).toContainText(state);
    await expect(view.locator(".name-field b").last()).toHaveText("t");
    await expect(view.getByText("not linked")).toHaveCount(Number(state === "compiling"));
  }
  await page.keyboard.press("PageUp");
  await expect(loop).toContainText("5 is a number");
  expect(await faultsInViews(page)).toEqual([]);
});

test("a local is not taken for the word that is being defined", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": old {: a :} a ;");
  const view = await openView(forth, "Dictionary");
  await view.getByLabel("Step through compiling").check();
  await page.locator("#panel-step").waitFor();
  await forth.enter(": t {: a :} a old ;");
  for (const word of [":", "{:", "a"]) {
    await expect(page.locator("#panel-step mark")).toHaveText(word);
    await page.keyboard.press("PageDown");
  }
  await expect(view.locator(".loop .found")).toHaveText("a");
  await expect(view.locator(".is-found")).toHaveCount(0);
  await page.keyboard.press("PageDown");
  await expect(view.locator(".is-found .name-field b")).toHaveText("old");
});
