import { TOPICS } from "../../www/advice/topics";
import { expect, test } from "./fixtures";

test("help finds a word by name or by meaning, and F1 looks up the word at the cursor", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": mine ;");
  await page.keyboard.type("1 2 SWAP ");
  await page.keyboard.press("F1");
  const first = page.locator("#panel-help article").first();
  await expect(first).toContainText("swap ( a b -- b a )");
  await expect(page.locator(".xterm-helper-textarea")).toBeFocused();

  const query = page.getByLabel("Word to look up");
  await query.fill("plot");
  await expect(first).toContainText("require graphics");
  await query.fill("mine");
  await expect(first).toContainText("see mine");
  await query.fill("remainder");
  await expect(page.locator("#panel-help h3 code:first-child").getByText("mod", { exact: true }).first()).toBeVisible();
  const names = page.locator("#panel-help h3 code:first-child");
  for (const [terms, words] of TOPICS) {
    await query.fill(terms.split(" ")[0]);
    expect(await names.allTextContents()).toEqual(expect.arrayContaining(words.split(" ")));
  }
  await query.fill("Arrays");
  await expect(names.first()).toHaveText("create");
  await query.fill("<b>zzz");
  await expect(page.locator("#panel-help .results")).toHaveText("Nothing matches “<b>zzz”.");
  await query.fill("");
  await page.locator("#panel-help").getByRole("button", { name: "rot", exact: true }).click();
  await expect(first).toContainText("( a b c -- b c a )");
});

test("Tab completes a word, lists the choices, and otherwise leaves the console", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": pineapple 1 ; : pinecone 2 ;");
  await page.keyboard.type("pin");
  await page.keyboard.press("Tab");
  await forth.expectText(/\npine$/);
  await expect(page.locator(".completions code")).toHaveText(["pineapple", "pinecone"]);
  await page.keyboard.type("c");
  await expect(page.locator(".completions")).toHaveCount(0);
  await page.keyboard.press("Tab");
  await page.keyboard.type("NEGA");
  await page.keyboard.press("Tab");
  await page.keyboard.type(".\n");
  await forth.expectText(/pinecone NEGATE \. -2 {2}ok$/);
  await page.keyboard.type("9e fsq");
  await page.keyboard.press("Tab");
  await page.keyboard.type("f.\n");
  await forth.expectText(/9e fsqrt f\. 3\. {2}ok$/);
  await page.keyboard.press("Tab");
  await expect(page.locator(".xterm-helper-textarea")).not.toBeFocused();
});

test("arrow keys edit the line and recall earlier ones", async ({ forth, page }) => {
  await forth.open();
  await forth.run("13 .");
  for (const key of ["ArrowUp", "ArrowLeft", "ArrowLeft", "ArrowLeft", "2", "Enter"]) await page.keyboard.press(key);
  await forth.expectText(/123 \. 123 {2}ok$/);
});
