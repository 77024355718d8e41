import { codeLink, expect, fileLink, test } from "./fixtures";
import { plant, readSample } from "./samples";

const dialogOf = ({ page }) => page.getByRole("dialog", { name: "Projects" });
const listed = (forth) => dialogOf(forth).locator(".name");
const knows = ({ page }, name) => page.evaluate((name) => window.playground.forth.knows(name), name);

async function giveName({ page }, name) {
  await page.getByLabel("Project name").fill(name);
  await page.keyboard.press("Enter");
}

async function newProject(forth, name) {
  await forth.press("Projects");
  await forth.press("New project");
  await giveName(forth, name);
  await forth.expectProject(name);
}

/** Presses one of a project's commands, in the open dialog. */
async function command(forth, project, label) {
  const row = dialogOf(forth).getByRole("listitem", { name: project, exact: true });
  const more = row.getByRole("button", { name: "More" });
  if ((await more.getAttribute("aria-expanded")) === "false") await more.click();
  await row.getByRole("button", { name: label, exact: true }).click();
}

test("each project has its own files, screens and words, and the page returns to the last", async ({ forth, page }) => {
  await forth.open();
  await forth.expectProject("Home");
  await forth.run(": at-home 1 ;");
  await forth.writeRow(1, 0, "home");
  await newProject(forth, "<b>Game");
  expect([await knows(forth, "at-home"), await forth.block(1)]).toEqual([false, ""]);
  await forth.openFiles({ "game.fs": ": play 2 ;" });
  await forth.run(": in-game 3 ;");
  await forth.writeRow(1, 0, "not flushed", "update");
  await forth.saved();

  const other = await forth.newTab();
  await other.expectProject("<b>Game");
  await other.openProject("Home");
  expect([await knows(other, "at-home"), await other.block(1), await other.files()]).toEqual([true, "home", {}]);
  await forth.reload();
  await forth.expectProject("<b>Game");
  await expect(page).toHaveTitle("<b>Game – Tali Playground");

  await other.press("Projects");
  await command(other, "<b>Game", "Rename…");
  await giveName(other, " home ");
  await expect(other.page.getByRole("alert")).toHaveText("There is already a project called “Home”.");
  await giveName(other, "Snake");
  await forth.expectProject("Snake");
  await command(other, "Snake", "Duplicate");
  await expect(listed(other)).toHaveText(["Home", "Snake", "Snake copy"]);
  await other.press("Snake copy");
  await other.expectProject("Snake copy");
  await other.editor.fill("changed");
  expect([await knows(other, "in-game"), await other.block(1)]).toEqual([true, "not flushed"]);
  await other.saved();
  expect(await forth.files()).toEqual({ "game.fs": ": play 2 ;" });
});

test("a deleted project is open nowhere, and can be had back until it is erased", async ({ forth, page }) => {
  await forth.open();
  await newProject(forth, "Game");
  await forth.run(": precious 1 ;");
  await forth.saved();
  const other = await forth.newTab();
  await forth.press("Projects");
  await command(forth, "Game", "Delete");
  await expect(other.notice("“Game” was deleted in another tab")).toBeVisible();
  await other.expectProject("Home");
  await other.page.close();
  await forth.notice("Deleted “Game”").getByRole("button", { name: "Undo" }).click();
  await forth.expectProject("Game");
  expect(await knows(forth, "precious")).toBe(true);

  await forth.press("Projects");
  await command(forth, "Home", "Delete");
  await expect(listed(forth)).toHaveText(["Game"]);
  await command(forth, "Game", "Delete");
  await forth.expectProject("Untitled");
  await forth.saved();
  await forth.reload();
  await forth.chooseFromMenu("Recover");
  await page.getByRole("listitem").filter({ hasText: "Home" }).getByRole("button", { name: "Put back" }).click();
  await forth.chooseFromMenu("Recover");
  await forth.press("Erase…");
  await forth.press("Erase for good");
  await expect(forth.notice("Erased “Game”")).toBeVisible();
  const stored = await page.evaluate(async () => {
    const { store } = window.playground.workspace;
    const [id] = [...(await store.read("projects", "home"))].find(([, { isErased }]) => isErased);
    return (await store.read("forths", id)).size + (await store.read("states", id)).size;
  });
  expect(stored).toBe(0);
  await forth.press("Projects");
  await expect(listed(forth)).toHaveText(["Home", "Untitled"]);
});

test("Keep only names and lists a link, which then never reaches that project", async ({ forth, page }) => {
  const files = [
    { name: "main.fs", text: `\\ Pair: two files\nrequire ./lib.fs ." require lib to play" one` },
    { name: "lib.fs", text: ": one 1 ;" },
  ];
  const given = Object.fromEntries(files.map(({ name, text }) => [name, text]));
  const writes = `: save s" out.bin" w/o create-file throw >r 255 pad c! pad 1 r@ write-file throw r> close-file throw ;`;
  await forth.open();
  await forth.openFiles({ "main.fs": given["main.fs"], "lib.fs": given["lib.fs"] });
  await forth.press("main.fs");
  await forth.runProgram();
  await forth.press("Share");
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/#./);
  const link = new URL(await page.getByRole("textbox", { name: "Link" }).inputValue()).hash;
  await forth.press("Close");
  await forth.openFiles({ "lib.fs": "mine" });
  await expect(forth.notice("Replaced your lib.fs")).toBeVisible();

  await forth.open(link);
  await forth.expectProject("Not kept yet");
  await forth.run(`${writes} save`);
  await expect.poll(() => forth.files()).toHaveProperty(["out.bin"], "ÿ");
  await forth.saved();
  const other = await forth.newTab(link);
  await other.expectProject("Not kept yet");
  await forth.press("Keep");
  for (const tab of [forth, other]) {
    await tab.expectProject("Pair");
    await expect(tab.page).toHaveURL(forth.url);
  }
  await other.editor.fill("edited");
  await other.editor.fill(given["main.fs"]);
  await other.saved();
  await other.page.close();
  await forth.reload();
  expect(await forth.files()).toEqual({ ...given, "out.bin": "ÿ" });
  expect(await knows(forth, "save")).toBe(true);
  expect(await page.evaluate(() => window.playground.workspace.project.line)).toBe("include main.fs");
  await forth.openFiles({ "secret.fs": "private" });

  await forth.open(link);
  await forth.expectProject("Not kept yet");
  expect([await forth.files(), await knows(forth, "save")]).toEqual([given, false]);
  await forth.press("lib.fs");
  await forth.editor.fill("second");
  await forth.press("Keep");
  await forth.expectProject("Pair 2");
  await forth.openProject("Pair");
  expect(await forth.files()).toEqual({ ...given, "out.bin": "ÿ", "secret.fs": "private" });
  await forth.openProject("Home");
  expect(await forth.files()).toEqual({ ...given, "lib.fs": "mine" });
  await forth.chooseFromMenu("Recover");
  await expect(page.getByRole("dialog")).not.toContainText("Links and examples");
});

test("while storage is slow, a link stays out of its kept project, and typing goes to the last one", async ({
  forth,
  page,
}) => {
  const link = codeLink("1", "1 load");
  await forth.open(link);
  await forth.press("Keep");
  await forth.expectProject("A shared program");
  await forth.writeRow(2, 0, "private");
  await forth.saved();
  await page.addInitScript(() => {
    const { addEventListener } = IDBOpenDBRequest.prototype;
    const answered = new Promise((answer) => Object.assign(window, { answer }));
    IDBOpenDBRequest.prototype.addEventListener = function (type, listener) {
      addEventListener.call(this, type, (event) => answered.then(() => listener(event)));
    };
  });
  await forth.reload();
  await forth.writeRow(3, 0, "meanwhile");
  await page.evaluate(() => window.answer());
  await forth.expectProject("A shared program");
  await forth.saved();
  await expect.poll(() => Promise.all([1, 2, 3].map((it) => forth.block(it)))).toEqual(["1", "private", "meanwhile"]);

  await page.goto("about:blank");
  await forth.open(link);
  await page.evaluate(() => window.answer());
  await forth.writeRow(4, 0, "by the link");
  await forth.saved();
  await forth.expectProject("Not kept yet");
  expect(await forth.block(2)).toBe("");
});

test("a copy to another project asks before it replaces, and can be undone", async ({ forth, page }) => {
  const copy = async () => {
    await forth.chooseInEditor("Copy to another project");
    await forth.press("Copy");
  };
  await forth.open();
  await forth.openFiles({ "main.fs": "mine" });
  await forth.writeRow(1, 0, "my screen");
  await forth.open(fileLink("2"));
  await copy();
  await expect(page.getByRole("dialog")).toContainText("“Home” already has a different main.fs");
  await forth.press("Replace");
  await forth.notice("Copied main.fs to “Home”").getByRole("button", { name: "Undo" }).click();
  await copy();
  await forth.press("Keep both");

  await forth.writeRow(1, 0, "one");
  await forth.writeRow(2, 0, "two");
  await forth.press("Screens");
  await copy();
  await expect(page.getByRole("dialog")).toContainText("replaces what is in block 1");
  await forth.press("Replace");
  await forth.press("Open that project");
  await forth.expectProject("Home");
  expect(await forth.files()).toEqual({ "main.fs": "mine", "main-2.fs": "2" });
  expect([await forth.block(1), await forth.block(2)]).toEqual(["one", "two"]);
  await forth.chooseFromMenu("Recover");
  await expect(page.getByRole("dialog")).toContainText("my screen");
});

test("the frozen sample of projects opens", async ({ forth, page }) => {
  await plant(forth, readSample("projects-v1.json"));
  await forth.open();
  await forth.expectProject("Home");
  expect(await forth.files()).toEqual({ "main.fs": ": at-home 1 ;" });
  await forth.openProject("Tree");
  expect([await forth.files(), await forth.block(3)]).toEqual([{ "tree.fs": "\\ Tree\n: tree 7 ;" }, "three"]);
  expect(await page.evaluate(() => window.playground.workspace.project.facts)).toMatchObject({
    line: "include tree.fs",
    shown: "tree.fs",
  });
  await forth.run("typed");
  await forth.expectStack([42]);
  await forth.chooseFromMenu("Recover");
  await expect(page.getByRole("listitem").filter({ hasText: "Old" })).toContainText("Put back");
});

test("with storage full, erasing a project makes room, and what waited is then saved", async ({ forth, page }) => {
  await forth.open();
  await newProject(forth, "Large");
  await forth.run(": large 1 ;");
  await forth.openProject("Home");
  await forth.saved();
  await page.evaluate(() => {
    const { put, delete: remove } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
    IDBObjectStore.prototype.delete = function (key) {
      if (key instanceof IDBKeyRange) IDBObjectStore.prototype.put = put;
      return remove.call(this, key);
    };
  });
  await forth.writeRow(1, 0, "waited");
  await expect(forth.notice("storage is full")).toBeVisible();
  await forth.press("Projects");
  await command(forth, "Large", "Delete");
  await forth.press("Close");
  await forth.chooseFromMenu("Recover");
  await forth.press("Erase…");
  await forth.press("Erase for good");
  await forth.saved();
  await forth.reload();
  expect(await forth.block(1)).toBe("waited");
});
