import { expect, test } from "./fixtures";

test.beforeEach(async ({ forth }) => {
  await forth.open();
  await forth.openScreens();
  await expect(forth.editor).toBeFocused();
});

const remark = (page) => page.locator("#panel-editor .editor-remark");
const editorShows = (forth, text) => expect.poll(() => forth.editorText()).toBe(text);

test("a screen is written, coloured, indexed and loaded, and an error marks its word", async ({ forth, page }) => {
  await page.keyboard.insertText('\\ Größe\n: sq dup * ;\n." é" 7 sq oops 1');
  await expect(page.locator(".cm-line")).toHaveCount(16);
  await expect(page.locator(".forth-comment")).toHaveText("\\ Größe");
  await expect(page.locator(".forth-name")).toHaveText("sq");
  await expect(page.locator(".block-list option")).toHaveText(["1 \\ Größe"]);

  await page.keyboard.press("Control+Enter");
  await expect(page.locator(".failed-word")).toHaveText("oops");
  await expect(page.locator(".failed-line")).toHaveText('." é" 7 sq oops 1');
  await expect(remark(page)).toContainText("Line 2: oops is not defined.");
  await page.keyboard.insertText("\\ ");
  await expect(page.locator(".failed-word")).toHaveCount(0);
  await page.keyboard.press("Control+Enter");
  await forth.expectStack([49]);
});

test("Run works in any base, over a half-typed line or a running program", async ({ forth, page }) => {
  await page.getByLabel("Screen", { exact: true }).fill("12");
  await forth.editor.fill("5");
  await forth.run("hex");
  await page.keyboard.type("half");
  await page.keyboard.press("Control+Enter");
  await forth.expectStack([5]);
  await forth.enter(": spin begin again ; 6 spin");
  await forth.expectStack([5, 6]);
  await forth.press("Run");
  await forth.expectStack([5]);
});

test("the editor and Forth's buffer see each other's changes", async ({ forth, page }) => {
  await page.keyboard.insertText("editor");
  await forth.writeRow(1, 1, "forth", "update");
  await editorShows(forth, "editor\nforth");
  await expect(remark(page)).toContainText("not flushed");
  await forth.run("empty-buffers");
  await editorShows(forth, "editor");

  // A change that is not yet UPDATEd is not shown, and is not lost either.
  await forth.writeRow(1, 2, "later", "");
  await forth.editor.fill("edited");
  await forth.run("update flush");
  await editorShows(forth, "edited\n\nlater");

  await forth.run("1 block 1024 blank update flush");
  await editorShows(forth, "");
  await forth.press("Undo edit");
  await forth.enter("1 block 128 + 5 type");
  await forth.expectText("5 type later ok");
});

test("text that does not fit is kept, named, and laid out on request", async ({ forth, page }) => {
  const line = `: many ${"1 + ".repeat(20)};`;
  await forth.editor.fill("0");
  await forth.editor.fill(`${line}\n0 many`);
  await expect(remark(page)).toContainText("Line 0 takes 88 bytes");
  await expect(page.locator(".forth-overflow").first()).toBeVisible();
  await forth.press("Run");
  await expect(forth.notice("does not fit")).toBeVisible();

  await forth.saved();
  await forth.reload();
  await forth.press("Editor");
  await editorShows(forth, `${line}\n0 many`);
  await forth.writeRow(1, 0, "7");
  await expect(remark(page)).toContainText("The block has changed");
  await forth.press("Keep my text");
  await forth.press("Make it fit");
  await forth.press("Run");
  await forth.expectStack([20]);

  await forth.editor.fill(`1 ${"1+ ".repeat(30)}`);
  await forth.press("Move it to a file");
  await forth.press("Run");
  await forth.expectStack([31]);
});

test("a line added to a full screen pushes the rest on, and the screens run as one program", async ({
  forth,
  page,
}) => {
  const lines = Array.from({ length: 32 }, (_, line) =>
    line === 0 ? ": one 1 ;" : line === 1 ? "0" : `one + \\ ${line}`,
  );
  const all = async () => (await Promise.all([1, 2, 3].map((number) => forth.block(number)))).join("\n").trimEnd();
  await forth.writeRow(5, 0, "other");
  await forth.editor.fill(lines.join("\n"));
  await expect(page.getByLabel("Screen", { exact: true })).toHaveValue("2");
  expect(await all()).toBe(lines.join("\n"));
  await forth.runProgram();
  await forth.expectStack([30]);

  await forth.press("Previous screen");
  await forth.editor.press("Control+Home");
  await page.keyboard.type("7\n");
  await expect(remark(page)).toContainText("as far as screen 3");
  expect(await all()).toBe(["7", ...lines].join("\n"));
  await page.keyboard.press("Control+z");
  expect(await all()).toBe(`7${lines.join("\n")}`);
  await forth.editor.press("Control+Home");
  await page.keyboard.press("Delete");
  await page.keyboard.type(": two 2 ;\n");
  await page.keyboard.press("Shift+End");
  await page.keyboard.insertText(": one two ;");
  await forth.press("Next screen");
  await forth.runProgram();
  await forth.expectStack([60]);
  expect(await forth.text()).not.toContain("redefined");
  expect(await forth.block(5)).toBe("other");
});

test("a typed no-break space separates words, and stays in a string", async ({ forth, page }) => {
  for (const text of ["1", "\u00a0", '2 ."', "\u00a0", "a", "\u00a0", 'b"']) await page.keyboard.insertText(text);
  expect(await forth.block(1)).toBe('1 2 ." a\u00a0b"');
});

test("curly quotes, and a full line that joins the next, are pointed out", async ({ forth, page }) => {
  await forth.editor.fill(".” a “b” c”");
  await forth.press("Make them plain");
  await editorShows(forth, '." a “b” c"');
  await forth.editor.fill(`${"1".padStart(64)}\n2`);
  await expect(remark(page)).toContainText("Line 0 is full");
});

test("a binary block shows as hex, and viewing leaves it alone", async ({ forth, page }) => {
  await forth.run(": ramp 1024 0 do i over i + c! loop drop ; 2 block ramp update flush");
  await page.setViewportSize({ width: 390, height: 844 });
  await page.getByLabel("Go to a used block").selectOption({ label: "2 (binary)" });
  await expect(page.locator(".hex")).toContainText(
    "040  40 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F  @ABCDEFGHIJKLMNO",
  );
  await expect(forth.editor).toBeHidden();
  await page.locator(".hex").press("x");
  await page.setViewportSize({ width: 1366, height: 768 });
  await forth.press("Previous screen");
  await forth.run(": wrong 0 1024 0 do 2 block i + c@ i 255 and <> - loop ; wrong");
  await forth.expectStack([0]);
});

test("the colours follow the text's own parsing words, its base and its skipped notes", async ({ page }) => {
  await page.keyboard.insertText(": c: char ; c: ( hex 1F add\n0 ffield: x  0 [if] notes [then]");
  await expect(page.locator(".forth-name")).toHaveText(["c:", "(", "x"]);
  await expect(page.locator(".forth-number")).toHaveText(["1F", "0", "0"]);
  await expect(page.locator(".forth-comment")).toHaveText("notes");
  await expect(page.locator(".forth-structure")).toHaveText([":", ";", "ffield:", "[if]", "[then]"]);
});
