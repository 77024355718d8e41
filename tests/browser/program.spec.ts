// Writing a program in files: the editor, Run, and the ways between it and the console.
import { expect, test } from "./fixtures";

test.beforeEach(async ({ forth }) => {
  await forth.open();
  await forth.press("Editor");
  await expect(forth.editor).toBeFocused();
});

const tabs = (page) => page.getByRole("navigation", { name: "Files" }).getByRole("button");
const footer = (page) => page.locator("#panel-editor > footer");

async function newFile(forth, name, text) {
  await forth.press("New file");
  await forth.editor.fill(text);
  await forth.chooseInEditor("Rename");
  await forth.page.getByLabel("File name").fill(name);
  await forth.page.keyboard.press("Enter");
  await expect(forth.editor).toBeFocused();
}

test("a newcomer just types, and fifty Runs leave memory as one did", async ({ forth, page }) => {
  await page.keyboard.type("create room 999 allot\n: sq dup * ;\n");
  await page.keyboard.insertText("7\u00a0sq unused");
  await forth.run(": mine 3 ;");
  await forth.runProgram();
  const once = await forth.stack();
  for (let run = 1; run < 50; run++) await forth.runProgram();
  await forth.run("mine sq");
  await forth.expectStack([49, once[1], 9]);
  expect(await forth.text()).not.toContain("redefined");
});

test("an edit in an included file reaches its callers, and an error is marked where it is", async ({ forth, page }) => {
  await forth.editor.fill("require lib\n: answer half 2* ;\nanswer");
  await newFile(forth, "lib", ": half 21 ;");
  await expect(page.getByLabel("Line to run")).toHaveValue("include main.fs");
  await page.keyboard.press("Control+Enter");
  await forth.expectStack([42]);

  await forth.editor.fill("( two\nlines )\n\t.” é” : half oops ;");
  await forth.press("main.fs");
  await forth.press("Run");
  await expect(page.locator(".failed-word")).toHaveText("oops");
  await expect(page.locator(".failed-line")).toHaveAttribute("data-message", "oops is not defined");
  await expect(footer(page)).toContainText("Line 3");
  await forth.editor.fill(": half drop ;");
  await expect(page.locator(".failed-line")).toHaveCount(0);
  await forth.press("Run");
  await expect(page.locator(".failed-word")).toHaveText("drop");
  await expect(page.locator(".failed-line")).toHaveAttribute("data-message", "Stack underflow in half");
  await expect(page.getByTestId("remark").filter({ hasText: "drop in half" })).toHaveCount(1);
  await forth.editor.fill(": half 1 ; half drop : open if ;");
  await forth.press("Run");
  await expect(page.locator(".failed-word")).toHaveText(";");
});

test("a Run that begins just as the last one ends loses nothing", async ({ forth, page }) => {
  await forth.editor.fill("require toolbelt : base-word 6 ; 20 ms base-word");
  await forth.runProgram();
  await forth.run(": mine base-word 7 * ;");
  await page.evaluate(() => {
    let runs = 0;
    const run = () => document.querySelector("#panel-editor > header > .primary").click();
    window.playground.on("programEnded", () => runs++ < 5 && run());
    run();
  });
  await forth.expectText(/7 \* ; {2}ok(\ninclude main\.fs {2}ok){6}$/);
  await forth.run("mine");
  await forth.expectStack([6, 42]);
});

test("a console word that was made from a file comes through a Run, and the file is not written again", async ({
  forth,
}) => {
  await forth.editor.fill("( nine )");
  await forth.runProgram();
  await forth.run('s" main.fs" slurp-file nip constant size  s" log" w/o create-file throw constant log');
  await forth.run('s" entry" log write-file throw');
  await forth.runProgram();
  await forth.run('size s" log" slurp-file nip');
  await forth.expectStack([8, 5]);
});

test("beside an undefined word, one click mends its spelling or adds its library", async ({ forth, page }) => {
  await forth.editor.fill("\\ Title\n: triple 3 * ;\n5 tripel 1 ink");
  await forth.press("Run");
  await footer(page).getByRole("button", { name: "Change it to triple" }).click();
  await forth.press("Run");
  await footer(page).getByRole("button", { name: "Add require graphics" }).click();
  await forth.press("Run");
  await forth.expectStack([15]);
  expect(await forth.editorText()).toBe("\\ Title\nrequire graphics\n: triple 3 * ;\n5 triple 1 ink");

  // fig-Forth has an `n`.
  await forth.editor.fill(": sq n n * ;");
  await forth.press("Run");
  await expect(footer(page)).toContainText("n is not defined");
  await expect(footer(page)).not.toContainText("require");
});

test("files are renamed, deleted and brought back, and outlast a reload", async ({ forth, page }) => {
  await newFile(forth, "a.fs", "1");
  await newFile(forth, "b.fs", "2");
  await forth.chooseInEditor("Rename");
  for (const [name, problem] of [
    ["A.fs", "already a file called a.fs"],
    ["my file", "cannot hold spaces"],
  ]) {
    await page.getByLabel("File name").fill(name);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog")).toContainText(problem);
  }
  await forth.press("Cancel");
  await forth.chooseInEditor("Delete");
  await expect(tabs(page)).toHaveText(["a.fs"]);
  await forth.press("Undo");
  await expect(forth.editor).toHaveText("2");
  await forth.press("a.fs");
  await forth.chooseInEditor("Delete");
  await forth.saved();

  await forth.reload();
  await forth.run("include B");
  await forth.expectStack([2]);
  await forth.chooseFromMenu("Recover");
  await page.getByRole("listitem").filter({ hasText: "Deleted: a.fs" }).getByRole("button").click();
  await expect(tabs(page)).toHaveText(["a.fs", "b.fs"]);
  await expect(forth.editor).toHaveText("1");
});

test("the open file's tab stays in sight when the editor narrows", async ({ forth, page }) => {
  for (const name of ["the-first-file", "the-second-file", "the-third"]) await newFile(forth, name, "1");
  await forth.press("Help");
  await forth.resize(1100, 768);
  await expect(tabs(page).filter({ hasText: "the-third" })).toBeInViewport({ ratio: 0.9 });
});

test("two tabs see each other's edits, and where both write at once neither is lost", async ({ forth, page }) => {
  await forth.editor.fill("first");
  await forth.saved();
  const other = await forth.newTab();
  await other.press("Editor");
  await other.editor.fill("second");
  await expect(forth.editor).toHaveText("second");

  // The other tab's news has yet to arrive.
  await other.page.evaluate(() => {
    BroadcastChannel.prototype.postMessage = () => {};
  });
  await other.editor.fill("theirs");
  await other.saved();
  await forth.editor.fill("ours");
  await forth.notice("main.fs was also changed in another tab").getByRole("button", { name: "Use that" }).click();
  await expect(forth.editor).toHaveText("theirs");
  await forth.chooseFromMenu("Recover");
  await expect(page.getByRole("dialog")).toContainText("ours");
});

test("the editor completes, explains, finds, comments, and goes to a definition", async ({ forth, page }) => {
  await newFile(forth, "lib", "\\ Squares it\n: squared ( n -- n )\n  dup * ;");
  await newFile(forth, "top", "include lib\n");
  await page.keyboard.press("Control+End");
  await page.keyboard.type("3 squ");
  await expect(page.getByRole("listbox").getByRole("option").first()).toHaveText("squared( n -- n )");
  await page.keyboard.press("Tab");
  await page.keyboard.type(" swa");
  await expect(page.getByRole("option", { name: "swap" })).toBeVisible();
  await page.keyboard.type("\nnegate");
  expect(await forth.editorText()).toBe("include lib\n3 squared swa\nnegate");

  await page
    .locator(".cm-line")
    .last()
    .hover({ position: { x: 20, y: 8 } });
  await expect(page.locator(".word-help")).toContainText("negate (");
  await page.keyboard.press("Control+/");
  await expect(page.locator(".forth-comment")).toHaveText("\\ negate");
  await page.keyboard.press("Control+f");
  await page.keyboard.type("squared\n");
  await page.keyboard.press("Escape");
  await page.keyboard.press("F12");
  await expect(forth.editor).toContainText("Squares it");
  await expect(footer(page)).toContainText("line 2, column 3");
});

test("a breakpoint in the margin moves with its line, and the editor follows the stepper", async ({ forth, page }) => {
  await forth.editor.fill(": sum\n  3\n  4 + ;\nsum\n1+");
  for (const line of ["3", "5"]) await page.locator(".cm-lineNumbers").getByText(line, { exact: true }).click();
  await forth.editor.press("Control+Home");
  await page.keyboard.press("Enter");
  await expect(page.locator(".breakpoint")).toHaveText(["4", "6"]);
  await forth.press("Run");
  await expect(page.locator(".next-word")).toHaveText("4");
  await forth.press("Step");
  await expect(page.locator(".next-word")).toHaveText("+");
  await forth.press("Continue");
  await expect(page.locator(".next-line")).toHaveText("1+");
  await forth.press("Continue");
  await forth.expectStack([8]);
  await expect(page.locator(".next-word")).toHaveCount(0);
});

test("a program that reads keys gets the keyboard, and Ctrl-Enter there runs it again", async ({ forth, page }) => {
  await forth.editor.fill("key");
  await page.keyboard.press("Control+Enter");
  await expect(page.locator(".xterm-helper-textarea")).toBeFocused();
  await page.keyboard.press("a");
  await forth.expectStack([97]);
  await page.keyboard.press("Control+Enter");
  await page.locator("body[data-activity=key]").waitFor();
  await page.keyboard.press("b");
  await forth.expectStack([98]);
});

test("after an error the rest of a paste is held back, and can be typed or edited", async ({ forth, page }) => {
  const paste = "1 .\n: a oops\n  2 ;\n3\n";
  await forth.paste(paste);
  await forth.run("4");
  await expect(forth.notice("the other 2 lines were held back")).toBeVisible();
  await forth.expectStack([4]);
  await forth.press("Type the rest");
  await forth.notice("the last line was held back").getByRole("button", { name: "Type the rest" }).click();
  await forth.expectStack([3]);

  await forth.paste(paste);
  await forth.press("Open the paste in the editor");
  await expect(tabs(page)).toHaveText(["pasted.fs"]);
  expect(await forth.editorText()).toBe(paste.trimEnd());
});

test("a word's source shows beside see, in Help and in Memory, and Edit leads to it", async ({ forth, page }) => {
  await forth.editor.fill("\\ Numbers\n5 constant five\n: ten five 2* ;");
  await forth.runProgram();
  for (const line of [": twenty", "ten 2* ; variable v", "see twenty"]) await forth.run(line);
  const beside = page.getByTestId("remark").filter({ hasText: ": twenty" });
  await beside.getByRole("button", { name: "Edit", exact: true }).click();
  await expect.poll(() => forth.editorText()).toBe(": twenty\nten 2* ;");

  await forth.press("Help");
  const help = page.getByRole("region", { name: "Help" });
  await page.getByLabel("Word to look up").fill("five");
  await expect(help.getByLabel("Source of five")).toHaveText("\\ Numbers\n5 constant five");
  await help.getByRole("button", { name: "Edit", exact: true }).click();
  await expect(footer(page)).toContainText("line 2, column 12");

  await page.evaluate(() => window.playground.panel("memory").open());
  await forth.press("Source of v");
  await page.getByRole("dialog").getByRole("button", { name: "Edit all my words" }).click();
  await expect.poll(() => forth.editorText()).toBe(": twenty\nten 2* ; variable v");
});
