import { readFileSync } from "node:fs";
import { encode } from "uqr";
import { codeLink, expect, ForthPage, fileLink, test } from "./fixtures";

const linkField = (page) => page.getByRole("textbox", { name: "Link", exact: true });
const fragmentOf = (link) => link.slice(link.indexOf("#"));

test("Share makes a link and a QR code of the chosen screens, with a line to run", async ({ forth, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await forth.open();
  for (const [number, text] of [
    [1, ": sq dup * ;"],
    [2, "private"],
    [5, "7 sq"],
  ])
    await forth.writeRow(number, 0, text);
  await forth.press("Share");
  await expect(page.getByLabel("A line to run")).toHaveValue("1 2 thru");
  await page.getByText("Choose files and screens").click();
  await page.getByRole("checkbox", { name: "2 private" }).uncheck();
  await page.getByRole("checkbox", { name: "5 7 sq" }).check();
  await expect(page.getByLabel("A line to run")).toHaveValue("1 load 5 load");
  await forth.press("Copy");
  await expect(page.getByRole("button", { name: "Copied" })).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toMatch(new RegExp(`^${forth.url}#s1=[\\w-]+$`));

  const code = page.getByRole("img", { name: "QR code" });
  expect((await code.boundingBox()).height).toBeGreaterThan(500);
  const modules = encode(link, { boostEcc: true, border: 4 }).data;
  const isDark = (path, rows) =>
    rows.map((row, y) => row.map((_, x) => path.isPointInFill({ x: x + 0.5, y: y + 0.5 })));
  expect(await code.locator("path").evaluate(isDark, modules)).toEqual(modules);

  const visitor = await forth.newTab(`${fragmentOf(link)}).`);
  await visitor.expectStack([49]);
  await expect(visitor.editor).toHaveText(": sq dup * ;");
  expect(await visitor.block(2)).toBe("");

  for (const damaged of [link.slice(0, -12), link.replace("s1=", "s1=A")]) {
    await visitor.page.goto(damaged);
    await expect(visitor.notice("cut off or altered")).toBeVisible();
    await visitor.press("Dismiss");
  }
});

test("the dialog warns past 2,000 characters", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": noise 1024 0 do 31421 * 6927 + dup 8 rshift 2 pick i + c! loop nip update ;");
  await forth.run("1 block 1 noise 2 block swap noise");
  await forth.press("Share");
  await expect(page.getByRole("dialog")).not.toContainText("cut a link off");
  await page.getByText("Choose files and screens").click();
  for (const name of ["1 (binary)", "2 (binary)"]) await page.getByRole("checkbox", { name }).check();
  await expect(page.getByRole("dialog")).toContainText("Some chat programs cut a link off at 2,000");
  expect((await linkField(page).inputValue()).length).toBeGreaterThan(2000);
});

test("a link pasted into an open tab can neither read nor change the visitor's work", async ({ forth }) => {
  await forth.open();
  await forth.writeRow(1, 0, "mine");
  await forth.writeRow(2, 0, "secret", "update : hidden 5 ;");
  await forth.open(codeLink("2 block c@ [defined] hidden\n2 block 1024 char x fill update flush", "1 load"));
  await forth.expectStack([32, 0]);
  await forth.page.keyboard.press("ArrowUp");
  await forth.page.keyboard.press("ArrowUp");
  expect(await forth.text()).not.toContain("secret");

  await forth.page.goBack();
  await forth.expectText("secret");
  await forth.run("hidden");
  await forth.expectStack([5]);
  expect([await forth.block(1), await forth.block(2)]).toEqual(["mine", "secret"]);
});

test("edits to a link survive a reload, and are in the project that Keep makes", async ({ forth, page }) => {
  await forth.open();
  await forth.writeRow(1, 0, "mine");
  await forth.open(codeLink("1 2", "1 load"));
  await forth.expectStack([1, 2]);
  await forth.editor.press("Control+a");
  await page.keyboard.insertText("3 4");
  await forth.saved();
  await forth.reload();
  await forth.expectStack([3, 4]);
  await forth.run("5");
  await forth.saved();
  await forth.reload();
  await forth.expectStack([3, 4, 5]);

  await forth.press("Revert");
  await expect.poll(() => forth.editorText()).toBe("1 2");
  await forth.press("Undo");
  await forth.press("Keep");
  await expect(forth.notice("Kept as")).toBeVisible();
  await expect(page).toHaveURL(forth.url);
  await forth.saved();
  await forth.reload();
  expect(await forth.block(1)).toBe("3 4");
  await forth.openProject("Home");
  expect(await forth.block(1)).toBe("mine");
});

test("a link's text stays text, and its escape sequences stay in the terminal", async ({ forth, page, context }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const sequences = ["]0;title", "]52;c;aGk=", "]8;;http://127.0.0.1/"].map((body) => `s\\" \\e${body}\\a" type`);
  await forth.open(codeLink(`\\ ${markup}\npage\n${sequences.join("\n")}\n." ${markup}"`, "1 load"));
  await forth.expectText(markup);
  await expect(page.locator(".block-list option")).toHaveText([`1 \\ ${markup}`]);
  await expect(page.locator("#title-bar h2")).toHaveText(markup);
  await expect(page.locator("main img:not(#first-example img)")).toHaveCount(0);
  await expect(page).toHaveTitle("Tali Playground");
  const isUnderlined = () => window.playground.terminal.buffer.active.getLine(0).getCell(0).isUnderline();
  expect(await page.evaluate(isUnderlined), "it is no hyperlink").toBeFalsy();
  expect(context.pages()).toHaveLength(1);
});

test("the frozen link opens and runs, and an embedded one touches no storage", async ({ forth, page }) => {
  const frozen = readFileSync(new URL("../samples/link-v1.txt", import.meta.url), "utf8").trim();
  await forth.open(fragmentOf(frozen).replace("#", "#embed&"));
  await expect(forth.editor).toContainText("A frozen sample");
  await forth.expectText(/1 2 thru +ok/);
  await forth.run("5 load");
  await forth.expectText(/Grüße – “hello”.* 199\s+46 primes/s);
  await forth.writeRow(9, 0, "gone");
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test("the frozen link with files opens under its title, shows the file that it names, and runs", async ({
  forth,
  page,
}) => {
  await forth.open(readFileSync(new URL("../samples/link-v2.txt", import.meta.url), "utf8").trim());
  await forth.expectStack([99]);
  await expect(forth.editor).toContainText("dup * ;");
  await forth.press("main.fs");
  await forth.editor.press("Control+End");
  await page.keyboard.type("5");
  await forth.runProgram();
  await forth.expectStack([98, 6]);
  expect(await forth.text()).not.toContain("redefined");
});

async function openShared(forth, browser) {
  await forth.press("Share");
  await expect(linkField(forth.page)).not.toHaveValue("");
  const link = await linkField(forth.page).inputValue();
  await forth.press("Close");
  return new ForthPage(await browser.newPage(), forth.url).open(fragmentOf(link));
}

test("with no choices, Share holds what was last run, or else the console's words", async ({
  forth,
  page,
  browser,
}) => {
  await forth.open();
  await forth.run(": sq dup * ;");
  await forth.run("7 sq .");
  await forth.press("Share");
  await forth.press("Then type 7 sq .");
  await expect(page.getByLabel("A line to run")).toHaveValue("include my-words.fs 7 sq .");
  await forth.press("Close");
  const first = await openShared(forth, browser);
  await expect(first.editor).toHaveText(": sq dup * ;");
  await first.run("3 sq");
  await first.expectStack([9]);
  await first.page.close();

  await forth.writeRow(4, 0, ": twice 2* ;");
  await forth.press("Editor");
  for (const text of ["\\ Sums: two numbers.\ninclude untitled\n4 load\nfive sq twice", ": five 5 ;", "secret"]) {
    await forth.press("New file");
    await forth.editor.fill(text);
  }
  await forth.press("untitled.fs");
  await forth.runProgram();
  await forth.press("untitled-2.fs");
  const second = await openShared(forth, browser);
  await second.expectStack([50]);
  await expect(second.page.locator("#title-bar .heading")).toHaveText("Sums Two numbers.");
  await expect(second.page).toHaveTitle("Sums – Tali Playground");
  await expect(second.page.getByRole("navigation", { name: "Files" })).toHaveText("main.fsmy-words.fsuntitled.fs");
  await second.page.close();
});

test("a link's files are its own, keep their edits, and are kept without replacing the visitor's", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.press("Editor");
  await forth.editor.fill("1");
  await forth.press("New file");
  await forth.editor.fill("2");
  await forth.open(fileLink("\\ Peek\n3\ninclude untitled.fs"));
  await expect(page.locator(".failed-line")).toHaveAttribute("data-message", /No such file/);
  await forth.editor.fill("4");
  await forth.saved();

  await forth.open(fileLink("5"));
  await forth.expectStack([5]);
  await forth.chooseFromMenu("Recover");
  await page.getByRole("listitem").filter({ hasText: "Peek" }).getByRole("button", { name: "Open" }).click();
  await forth.expectStack([4]);
  await forth.press("Keep");
  await forth.expectProject("Peek");
  await expect(forth.editor).toHaveText("4");
  await expect(page.locator("#title-bar")).toHaveCount(0);
});

test("on a phone, a link's picture gets the room, and its source is one tap away", async ({ forth, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await forth.open(fileLink("require graphics\n50 forward"));
  await expect(page.getByRole("tab", { name: "Editor" })).toBeVisible();
  expect((await page.getByTestId("display").boundingBox()).width).toBeGreaterThan(350);
  await page.getByRole("tab", { name: "Editor" }).click();
  await forth.press("Run");
  await expect(page.getByTestId("display")).toBeVisible();
});
