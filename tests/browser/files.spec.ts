import { readFileSync } from "node:fs";
import { expect, ForthPage, test } from "./fixtures";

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
  const [download] = await Promise.all([forth.page.waitForEvent("download"), forth.chooseFromMenu(item)]);
  return readFileSync(await download.path());
}

test("the drive goes out and comes in as a plain block file, and as text", async ({ forth }) => {
  const file = Buffer.alloc(4096, " ");
  file.write(": sq dup * ;", 1024);
  file.fill(Buffer.from([0, 255, 10]), 3072);
  await openFile(forth, "old.fb", file);
  await expect(forth.notice("Wrote blocks 1, 3 from old.fb")).toBeVisible();
  await expect(forth.editor).toBeFocused();
  await forth.writeRow(2, 0, "7 sq", "update");
  file.write("7 sq", 2048);
  expect(await downloaded(forth, "Download blocks")).toEqual(file);
  const text = String(await downloaded(forth, "Download source"));
  expect(text).toBe("\\ --- Screen 1 ---\n: sq dup * ;\n\n\\ --- Screen 2 ---\n7 sq\n");
  await expect(forth.notice("leaves out the binary data in block 3")).toBeVisible();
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

test("the download of source has the screens, the files and my words, and opens as those again", async ({
  forth,
  browser,
}) => {
  const text = `\t: long ${"1 drop ".repeat(20)};\n\n`;
  await dropFile(forth, "my game.fs", text);
  await expect(forth.editor).toContainText(": long");
  await forth.writeRow(3, 0, "three");
  await forth.run(": typed 5 ;");
  const all = await downloaded(forth, "Download source");

  const other = await new ForthPage(await browser.newPage(), forth.url).open();
  await dropFile(other, "tali.fs", all);
  await other.press("my-words.fs");
  expect([await other.editorText(), await other.block(3)]).toEqual([": typed 5 ;", "three"]);
  await other.press("my-game.fs");
  const [download] = await Promise.all([other.page.waitForEvent("download"), other.chooseInEditor("Download")]);
  expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual(["my-game.fs", text]);

  await dropFile(other, "my game.fs", "newer");
  await other.notice("Replaced your my-game.fs").getByRole("button", { name: "Undo" }).click();
  await expect(other.editor).toContainText(": long");
  await other.page.close();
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
