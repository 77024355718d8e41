// Share tries a link before it offers it.
import { expect, ForthPage, test } from "./fixtures";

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
  await expect(page.getByRole("dialog")).toContainText("holds main.fs and what you typed at the console for side, box");
  await expect(page.getByRole("img", { name: "What the link draws" })).toBeVisible();
  const reader = await openShared(forth, browser);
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
