// A link carries the binary files that its program reads.
import { expect, ForthPage, test } from "./fixtures";

test("a file that one program wrote and another reads goes through a link and is kept", async ({
  forth,
  page,
  browser,
}) => {
  await forth.open();
  await forth.run(String.raw`s" out.bin" w/o create-file throw value f  s\" \xff\x00\x80" f write-file throw`);
  await forth.press("Editor");
  await forth.press("New file");
  await forth.editor.fill(': bytes bounds ?do i c@ loop ;\ns" out.bin" slurp-file bytes');
  await forth.press("Share");
  await expect(page.getByRole("dialog")).toContainText(".fs and out.bin");
  const field = page.getByRole("textbox", { name: "Link", exact: true });
  await expect(field).not.toHaveValue("");

  const reader = await new ForthPage(await browser.newPage(), forth.url).open(new URL(await field.inputValue()).hash);
  await reader.expectStack([255, 0, 128]);
  await reader.press("Keep");
  await expect(reader.page.getByRole("button", { name: "Keep", exact: true })).toBeHidden();
  await reader.saved();
  await reader.reload();
  await reader.run('s" out.bin" slurp-file bytes');
  await reader.expectStack([255, 0, 128, 255, 0, 128]);
  await reader.page.close();
});
