// Run and the console's words. tests/rust/my_words/run.rs has the rules.
import { expect, fileLink, test } from "./fixtures";

const lineToRun = (page) => page.getByRole("textbox", { name: "Line to run", exact: true });
const myWords = (page) => page.evaluate(() => window.playground.forth.my_words());

test.beforeEach(async ({ forth }) => {
  await forth.open();
  await forth.press("Editor");
  await expect(forth.editor).toBeFocused();
});

test("the line under the editor follows what includes the text, until the user writes their own", async ({
  forth,
  page,
}) => {
  await forth.editor.fill("1");
  await forth.press("New file");
  await forth.editor.fill(": half 21 ;");
  await forth.runProgram();
  await expect(lineToRun(page)).toHaveValue("include untitled.fs");
  await forth.press("main.fs");
  await forth.editor.fill("require untitled\nhalf 2*");
  await forth.press("untitled.fs");
  await expect(lineToRun(page)).toHaveValue("include main.fs");
  await forth.runProgram();
  await forth.expectStack([42]);

  await lineToRun(page).fill("include untitled.fs half 1+");
  await page.keyboard.press("Enter");
  await forth.expectStack([22]);
  await forth.saved();
  await forth.reload();
  await forth.press("Editor");
  await forth.press("main.fs");
  await expect(lineToRun(page)).toHaveValue("include untitled.fs half 1+");
  await forth.press("Load main.fs instead");
  await forth.runProgram();
  await forth.expectStack([42]);
});

test("no value is carried over, which is said once, and Undo brings the last Forth back", async ({ forth }) => {
  await forth.editor.fill(": p 1 ;");
  await forth.run("variable score  : play 9 score ! 1 ms ;");
  await forth.run("play");
  await forth.runProgram();
  await forth.notice("“score” has not kept its value").getByRole("button", { name: "Undo" }).click();
  await forth.run("score @");
  await forth.expectStack([9]);

  await forth.runProgram();
  await forth.run("score @ p");
  await forth.expectStack([0, 1]);
  await expect(forth.notice("kept its value")).toHaveCount(0);
  await forth.chooseInEditor("Undo Run");
  await forth.expectStack([9]);
});

test("a program gets a console word, also after a key, and one click moves it into the file", async ({
  forth,
  page,
}) => {
  await forth.run(": two 2 ;  : secret ;  : four two 2* ;  : late 5 ;");
  await forth.editor.fill("\\ Sums\nfour");
  await forth.runProgram();
  await forth.expectStack([4]);
  await forth.notice("gets “four” from").getByRole("button", { name: "Move it into the file" }).click();
  await expect.poll(() => forth.editorText()).toBe("\\ Sums\n: two 2 ;\n: four two 2* ;\nfour");
  expect(await myWords(page)).toBe(": secret ;\n: late 5 ;\n");

  await forth.editor.fill("key drop\nlate");
  await forth.press("Run");
  await expect(page.locator(".xterm-helper-textarea")).toBeFocused();
  await page.keyboard.press("a");
  await expect(forth.notice("gets “late” from")).toBeVisible();
  await page.keyboard.press("b");
  await forth.expectStack([5]);
});

test("console words that fail are named, and a mended Run leaves no old remark", async ({ forth, page }) => {
  await forth.editor.fill("4 constant size");
  await forth.runProgram();
  await forth.run(": area size size * ;");
  await forth.editor.fill("4 constnat size");
  await forth.runProgram();
  await expect(forth.notice("Not defined for now: area. It needs size")).toBeVisible();
  await expect(page.getByTestId("remark")).toHaveCount(1);
  await forth.editor.fill("3 constant size");
  await forth.runProgram();
  await expect(page.getByTestId("notice").or(page.getByTestId("remark"))).toHaveCount(0);
  await forth.run("area");
  await forth.expectStack([9]);

  await forth.editor.fill("");
  await forth.runProgram();
  await forth.press("Forget it");
  expect(await myWords(page)).toBe("");
});

test("Run opens a closed display, and a breakpoint does not pause the next link", async ({ forth, page }) => {
  await forth.editor.fill("require graphics\n50 forward");
  await forth.runProgram();
  await forth.press("Close Display");
  await forth.runProgram();
  await expect(page.getByTestId("display")).toBeVisible();

  await page.locator(".cm-lineNumbers").getByText("2", { exact: true }).click();
  await forth.press("Run");
  await expect(page.locator(".next-word")).toHaveText("50");
  await forth.open(fileLink("1\n2 +"));
  await forth.expectStack([3]);
  await expect(page.locator("#panel-step")).toBeHidden();
});

test("a program writes a long file, and what was typed into that file is kept", async ({ forth, page }) => {
  const program = `s" notes.txt" w/o create-file throw value f
: lines 2000 0 do s" 0123456789012345678901234567890123456789" f write-line throw loop ; lines
f file-size throw  f close-file throw`;
  await forth.editor.fill(program);
  await forth.runProgram();
  await forth.expectStack([82_000 % 65_536, 1]);
  await forth.press("notes.txt");
  await forth.editor.press("Control+a");
  await page.keyboard.insertText("typed by hand");
  await expect(lineToRun(page)).toHaveValue("include main.fs");
  await forth.runProgram();
  await forth.chooseFromMenu("Recover");
  await expect(page.getByRole("dialog")).toContainText("typed by hand");
});
