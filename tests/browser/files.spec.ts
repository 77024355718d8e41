import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";

test.beforeEach(({ forth }) => forth.open());

async function openFile(forth, name, content) {
  const [chooser] = await Promise.all([forth.page.waitForEvent("filechooser"), forth.chooseFromMenu("Open a file")]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

function dropFile({ page }, name, content, copies = 1) {
  return page.locator("#terminal").evaluate(
    (target, [name, bytes, copies]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(Array(copies).fill(new Blob([new Uint8Array(bytes)])), name));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...Buffer.from(content)], copies],
  );
}

async function downloaded(forth, item) {
  const [download] = await Promise.all([forth.page.waitForEvent("download"), forth.exportAs(item)]);
  return readFileSync(await download.path());
}

test("the drive goes out and comes in as a plain block file", async ({ forth }) => {
  const file = Buffer.alloc(4096, " ");
  file.write(": sq dup * ;", 1024);
  file.fill(Buffer.from([0, 255, 10]), 3072);
  await openFile(forth, "old.fb", file);
  await expect(forth.notice("Wrote blocks 1, 3 from old.fb")).toBeVisible();
  await expect(forth.editor).toBeFocused();
  await forth.writeRow(2, 0, "7 sq", "update");
  file.write("7 sq", 2048);
  expect(await downloaded(forth, "Blocks")).toEqual(file);

  // The same blocks again replace nothing, so there is no question.
  await openFile(forth, "tali.fb", file);
  await expect(forth.notice("Wrote blocks 1–3 from tali.fb")).not.toContainText("Recover");
});

test("an editor that arrives late does not take the keys of someone who is typing", async ({ forth, page }) => {
  let deliver = () => {};
  const delivered = new Promise((resolve) => (deliver = resolve));
  await page.route(/assets\/editor-.*\.js/, (route) => delivered.then(() => route.continue()));
  await dropFile(forth, "new.fs", "\\ --- Screen 1 ---\ntheirs");
  await expect(forth.notice("Wrote block 1")).toBeVisible();
  await page.locator(".xterm-helper-textarea").focus();
  await page.keyboard.type("6 7 ");
  deliver();
  await expect(forth.editor).toContainText("theirs");
  await page.keyboard.type("*\n");
  await forth.expectStack([42]);
  expect(await forth.block(1)).toBe("theirs");
});

test("screens that are opened over used blocks ask first, and can be undone", async ({ forth, page }) => {
  const listing = "\\ --- Screen 1 ---\ntheirs";
  await forth.writeRow(1, 0, "mine");
  await dropFile(forth, "<b>new.fs", listing);
  await expect(page.getByRole("dialog", { name: "Open <b>new.fs" })).toContainText("replaces what is in block 1");
  await forth.press("Cancel");
  expect(await forth.block(1)).toBe("mine");

  await dropFile(forth, "new.fs", listing);
  await forth.press("Replace");
  await expect.poll(() => forth.editorText()).toBe("theirs");
  await forth.press("Undo");
  await expect.poll(() => forth.editorText()).toBe("mine");

  await dropFile(forth, "new.fs", listing);
  await forth.press("Use free blocks");
  await forth.press("Open");
  await expect.poll(() => Promise.all([forth.block(1), forth.block(2)])).toEqual(["mine", "theirs"]);
  await forth.editor.fill("edited");
  await expect(forth.notice("Wrote block 2")).toBeHidden();
});

test("an earlier release's download of source opens as its screens, files and words", async ({ forth, page }) => {
  const text = `\t: long ${"1 drop ".repeat(20)};\n\n`;
  const sections = ["Screen 3 ---\nthree\n", `File my-game.fs ---\n${text}`, "File my-words.fs ---\n: typed 5 ;\n"];
  await dropFile(forth, "tali.fs", sections.map((section) => `\\ --- ${section}\n`).join(""));
  await forth.press("my-words.fs");
  expect([await forth.editorText(), await forth.block(3)]).toEqual([": typed 5 ;", "three"]);
  await forth.press("my-game.fs");
  const [download] = await Promise.all([page.waitForEvent("download"), forth.chooseInEditor("Download")]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual(["my-game.fs", text]);

  await dropFile(forth, "my game.fs", "newer");
  await forth.notice("Replaced your my-game.fs").getByRole("button", { name: "Undo" }).click();
  await expect(forth.editor).toContainText(": long");
});

test("a screen with DOS umlauts and NULs is text that runs, and an edit keeps those bytes", async ({ forth, page }) => {
  const screen = (last) => `${"\\ f\x81r \x84 \x94".padEnd(64, "-")}${`: six\0\0 6 ; six ${last}`}`.padEnd(1024);
  const file = (last) => Buffer.from(" ".repeat(1024) + screen(last), "latin1");
  await forth.openFiles({ "old.scr": file("") });
  await expect(forth.editor).toContainText("für ä ö");
  await expect(page.locator(".forth-overflow")).toHaveCount(0);
  await forth.editor.press("ArrowDown");
  await forth.editor.press("End");
  await page.keyboard.insertText(" 1+");
  await forth.runProgram();
  await forth.expectStack([7]);
  expect(await downloaded(forth, "Blocks")).toEqual(file("1+"));
});

test("files that would get one name are all kept", async ({ forth }) => {
  await forth.openFiles({ "my game.fs": "1", "my-game.fs": "2", "MY-GAME.fs": "3" });
  await expect(forth.notice("“my game.fs” is called my-game-2.fs")).toBeVisible();
  expect(await forth.files()).toEqual({ "my-game-2.fs": "1", "my-game.fs": "2", "MY-GAME-3.fs": "3" });
});

test("another tab follows a renamed file, and the lines that load it can be mended", async ({ forth: a }) => {
  const main = `require LIB  s" ./lib.fs" slurp-file\n." require lib to play" \\ include lib.fs\ns" lib" included s" lib" type`;
  await a.openFiles({ "lib.fs": ": one 1 ;", "a.fs": main });
  await a.writeRow(1, 2, "include lib.fs");
  await a.saved();
  const b = await a.newTab();
  await b.press("Editor");
  await expect(b.editor).toHaveText(": one 1 ;");

  await a.chooseInEditor("Rename");
  await a.page.getByLabel("File name").fill("tools");
  await a.page.keyboard.press("Enter");
  await expect(a.notice("the old name is still in line 1 of a.fs and line 2 of screen 1")).toBeVisible();
  await expect(b.page.getByRole("button", { name: "tools.fs", exact: true })).toBeVisible();
  await b.editor.fill(": two 2 ;");
  await expect.poll(() => a.files()).toEqual({ "a.fs": main, "tools.fs": ": two 2 ;" });

  await a.press("Use the new name there");
  expect((await a.files())["a.fs"]).toBe(
    `require tools.fs  s" tools.fs" slurp-file\n." require lib to play" \\ include lib.fs\ns" tools.fs" included s" lib" type`,
  );
  expect(await a.block(1)).toBe("\n\ninclude tools.fs");
  await a.notice("Changed lib.fs").getByRole("button", { name: "Undo" }).click();
  expect([(await a.files())["a.fs"], await a.block(1)]).toEqual([main, "\n\ninclude lib.fs"]);

  await a.chooseInEditor("Delete");
  await expect(b.notice("tools.fs was deleted in another tab")).toBeVisible();
});

test("a source file of 8 MiB opens with progress, and can be edited", async ({ forth, page }) => {
  await page.evaluate(() => {
    window.said = new Set();
    const notices = document.getElementById("notices");
    new MutationObserver(() => window.said.add(notices.textContent.match(/\d+%/)?.[0])).observe(notices, {
      childList: true,
    });
  });
  await dropFile(forth, "big.fs", "1 drop \\ filler\n".repeat(512), 1023);
  await forth.editor.press("Control+End");
  await page.keyboard.type("last");
  await expect(page.locator("#panel-editor > footer")).toContainText("line 523777, column 5");
  expect(await page.evaluate(() => window.said.size)).toBeGreaterThan(3);
  await expect(forth.notice("Opening")).toBeHidden();
  await forth.press("Run");
  await forth.expectText("More than 65534 lines");
});

test("source gives the same result however it was saved or pasted", async ({ forth }) => {
  const source = ": hi\t.” café “au” lait” ;\r\npage\u00a0hi";
  const inWindows1252 = source.replaceAll("”", "\x94").replaceAll("“", "\x93");
  const files = [
    `\ufeff${source}`,
    Buffer.from(`\ufeff${source}`, "utf16le"),
    Buffer.from(inWindows1252.replace("\n", ""), "latin1"),
  ];
  for (const [index, content] of files.entries()) {
    await dropFile(forth, `${index}.fs`, content);
    await expect(forth.page.getByRole("button", { name: `${index}.fs` })).toHaveAttribute("aria-current", "true");
    await forth.press("Run");
    await forth.expectText(/^café “au” lait ok$/);
    await forth.run("page");
    await forth.expectText(/^ ok$/);
  }
  await forth.paste(source);
  await forth.enter("");
  await forth.expectText(/^café “au” lait ok$/);
});

test("a paste of 2,000 lines arrives whole and in order, ahead of keys typed after it", async ({ forth, page }) => {
  const lines = Array.from({ length: 2000 }, (_, line) => `31 * ${line} + \\ ${"padding ".repeat(line % 9)}\n`);
  const expected = lines.reduce((sum, _, line) => (sum * 31 + line) & 0xffff, 0);
  // The module that tidies the paste arrives only after the keys.
  const held = page.waitForRequest("**/formats*.wasm");
  const route = new Promise((resolve) => page.route("**/formats*.wasm", resolve));
  await forth.paste(`0\n${lines.join("")}`);
  await held;
  await page.keyboard.type("dup\n");
  await (await route).continue();
  await forth.expectStack([expected, expected]);
});

test("a file that cannot be used gets a message that names the cause", async ({ forth }) => {
  for (const [name, content, copies, message] of [
    ["notes.fs", "%PDF-1.7", 1, "it looks like a PDF document"],
    ["huge.fs", "1 drop\n".repeat(1000), 1201, "source text can be at most 8 MiB"],
    ["huge.fb", " ".repeat(8192), 8193, "a block file can be at most 64 MiB"],
    ["empty.fs", "", 1, "There is nothing in it"],
    ["line.fs", "\\ --- Screen 1 ---\n\u0001", 1, "Line 2 cannot go into a screen"],
  ]) {
    await dropFile(forth, name, content, copies);
    await expect(forth.notice(`${name}: `)).toContainText(message);
  }
});
