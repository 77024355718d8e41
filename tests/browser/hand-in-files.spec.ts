// The files in which a pupil's link may reach the teacher.
import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";

test("a hand-in is read from a web page, and another kind of file is named", async ({ forth, page }) => {
  const link = readFileSync(new URL("../samples/hand-in-v1.txt", import.meta.url), "utf8").trim();
  const html = `<!DOCTYPE html><p><a href="${forth.url}#${link.replaceAll("&", "&amp;")}">My answers</a>`;
  await forth.open();
  await forth.chooseFromMenu("Mark a class");
  await page.locator("#panel-class input[type=file]").setInputFiles([
    { name: "mail.html", mimeType: "text/html", buffer: Buffer.from(html) },
    { name: "answers.pdf", mimeType: "application/pdf", buffer: Buffer.from("%PDF-1.7\n") },
  ]);
  await expect(page.locator("#panel-class")).toContainText("Pupil 12");
  await expect(page.locator("#panel-class")).toContainText("No link can be read from this file: it looks like a PDF");
});
