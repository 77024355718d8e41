// Share tries a link before it offers it.
import { expect, ForthPage, test } from "./fixtures";
import { openView } from "./viewing";

const linkField = (page) => page.getByRole("textbox", { name: "Link", exact: true });

async function openShared(forth, browser) {
  await expect(linkField(forth.page)).not.toHaveValue("");
  const link = await linkField(forth.page).inputValue();
  await forth.press("Close");
  return new ForthPage(await browser.newPage(), forth.url).open(link.slice(link.indexOf("#")));
}

test("a link has what the program needs of the console, and nothing else", async ({ forth, page, browser }) => {
  await forth.open();
  for (const line of ["require graphics.fs", ': diary ." my private note" ;', "variable score", ": side 40 ;"])
    await forth.run(line);
  await forth.press("Editor");
  await forth.editor.fill("\\ keeps no score\n0 0 side side box  side");
  await forth.press("Share");
  await expect(page.getByRole("dialog")).toContainText(
    "holds main.fs and what you typed at the console for “side” and “box”",
  );
  await expect(page.getByRole("img", { name: "What the link draws" })).toBeVisible();
  const reader = await openShared(forth, browser);
  await reader.press("See the source");
  await reader.expectStack([40]);
  await reader.press("my-words.fs");
  expect(await reader.editorText()).toBe("require graphics.fs\n: side 40 ;");
  await reader.page.close();
});

test("a link that would fail says why, and its mends are tried too", async ({ forth, page, browser }) => {
  await forth.open();
  await forth.writeRow(7, 0, "data");
  await forth.press("Editor");
  await forth.press("New file");
  await forth.editor.fill("3 4 + block 4 type  1 ink");
  await forth.press("Share");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("fails for its reader in main.fs, line 1. It needs ink");
  await forth.press("Add require graphics");
  await expect(dialog.getByRole("alert")).toHaveText("");
  await page.getByText("Choose files and screens").click();
  await page.getByRole("checkbox", { name: "7 data" }).uncheck();
  await forth.press("Put screen 7 back");
  await expect(dialog).toContainText("The link holds main.fs and screen 7.");
  const reader = await openShared(forth, browser);
  await reader.expectText(/main\.fs data ok/);
  await reader.page.close();
});

async function shareAsItLooks(forth, browser) {
  await forth.press("Share");
  await forth.page.getByLabel("As it looks now").check();
  await expect(linkField(forth.page)).not.toHaveValue("");
  await expect(forth.page.getByRole("dialog").getByRole("alert")).toHaveText("");
  return openShared(forth, browser);
}

const nextWord = ({ page }) => page.locator("#panel-step mark");

test("as it looks now, a link opens at the same word, with the same stack, views and formats", async ({
  forth,
  page,
  browser,
}) => {
  await forth.open("#present&views=memory,return-stack,code&break=sq");
  await forth.run(": add + ;  : sq dup * ;  hex 10");
  await forth.enter("A sq add");
  await expect(nextWord(forth)).toHaveText("dup");
  await page.keyboard.press("PageDown");
  await forth.expectStack([16, 10, 10]);
  await page.getByLabel("Word", { exact: true }).selectOption({ label: "add" });
  await forth.press("Three ways");
  await page.getByLabel("Show cells as").selectOption("Hex");
  await page.getByLabel("Detail").selectOption("Plain");
  const inSight = (page) => page.locator("html.present #dock-views .panel:not([hidden], .tucked) h2");
  const views = await inSight(page).allTextContents();

  const reader = await shareAsItLooks(forth, browser);
  await reader.resize(1366, 768);
  await expect(nextWord(reader)).toHaveText("*");
  await reader.expectStack([16, 10, 10]);
  await expect(inSight(reader.page)).toHaveText(views);
  await expect(reader.page.getByRole("button", { name: "Three ways" })).toHaveAttribute("aria-pressed", "true");
  await expect(reader.page.getByLabel("Word", { exact: true }).locator("option:checked")).toHaveText("add");
  await expect(reader.page.getByLabel("Show cells as")).toHaveValue("Hex");
  await expect(reader.page.getByLabel("Detail")).toHaveValue("Plain");
  await reader.press("Continue");
  await reader.expectStack([116]);
  await reader.press("Restart");
  await expect(nextWord(reader)).toHaveText("*");
  await reader.page.close();
});

test("a pause in the editor's program, or in a lesson's example, is shared too", async ({ forth, page, browser }) => {
  await forth.open();
  await forth.press("Editor");
  await forth.editor.fill(": sum\n  3 4\n  + ;\nsum");
  await page.locator(".cm-lineNumbers").getByText("3", { exact: true }).click();
  await forth.press("Run");
  await expect(page.locator(".next-word")).toHaveText("+");
  const first = await shareAsItLooks(forth, browser);
  await expect(first.page.locator(".next-word")).toHaveText("+");
  await first.expectStack([3, 4]);
  await first.page.close();

  await page.goto("about:blank");
  await forth.open("#course=shuffling");
  await page.locator("#panel-lessons").getByRole("button", { name: "Step" }).first().click();
  await expect(nextWord(forth)).toBeVisible();
  await page.locator("#panel-step").getByRole("button", { name: "Step", exact: true }).click();
  await expect.poll(async () => (await forth.stack()).length).toBeGreaterThan(0);
  const [word, stack] = [await nextWord(forth).textContent(), await forth.stack()];
  const second = await shareAsItLooks(forth, browser);
  await expect(nextWord(second)).toHaveText(word);
  await second.expectStack(stack);
  await expect(second.page.locator("#panel-lessons")).toBeVisible();
  await second.page.close();
});

test("a pause while compiling is shared, what will differ is named, and ← goes back from the prompt", async ({
  forth,
  page,
  browser,
}) => {
  await forth.open();
  await openView(forth, "Dictionary");
  await page.getByLabel("Step through compiling").check();
  await page.locator("#panel-step").waitFor();
  await forth.enter(": sq dup * ;");
  await expect(nextWord(forth)).toHaveText(/^:/);
  await page.keyboard.press("ArrowRight");
  await expect(nextWord(forth)).toHaveText("dup");
  const reader = await shareAsItLooks(forth, browser);
  await expect(nextWord(reader)).toHaveText("dup");
  await expect(reader.page.getByLabel("Step through compiling")).toBeChecked();
  await reader.page.close();

  await page.locator(".xterm-helper-textarea").focus();
  for (const word of ["*", ";"]) {
    await page.keyboard.press("ArrowRight");
    await expect(nextWord(forth)).toHaveText(word);
  }
  await page.keyboard.press("ArrowRight");
  await forth.ready();
  await page.keyboard.press("ArrowLeft");
  await expect(nextWord(forth)).toHaveText(";");

  await forth.press("Close Stepper");
  await forth.run("require graphics 50 forward");
  await forth.press("Share");
  await page.getByLabel("As it looks now").check();
  await expect(page.getByRole("dialog")).toContainText("This will differ for the reader: the picture.");
});
