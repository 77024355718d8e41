// `forth` is the page as its user meets it. A test fails if the page throws or breaks its own policy.
import { readFileSync } from "node:fs";
import { test as base, expect, type Page } from "@playwright/test";
import { serveSite } from "./server";

export { expect };

/** The fragment of a link written by hand. */
export const codeLink = (code, run = "") =>
  `#code=${encodeURIComponent(code)}${run && `&run=${encodeURIComponent(run)}`}`;

export const fileLink = (source) => `#file=${encodeURIComponent(source)}`;

export class ForthPage {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  /** Loads the page, and waits until Forth has started. */
  async open(hash = "") {
    await this.page.goto(this.url + hash);
    await this.started();
    return this;
  }

  async reload() {
    await this.page.reload();
    await this.started();
  }

  async started() {
    await this.page.locator("body[data-activity]").waitFor();
  }

  /** Waits until Forth has used up all that was typed, and stands at its prompt. */
  async ready() {
    // Typing asks for a frame, so by the next one the page says what Forth is doing.
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await this.page.locator("body[data-activity=prompt]").waitFor();
  }

  /** Types a line and Enter into the terminal, without waiting for the result. */
  async enter(line) {
    await this.page.locator(".xterm-helper-textarea").focus();
    await this.page.keyboard.insertText(line);
    await this.page.keyboard.press("Enter");
  }

  /** Enters a line, and waits for Forth to finish it. */
  async run(line) {
    await this.enter(line);
    await this.ready();
  }

  async paste(text) {
    await this.page.locator(".xterm-helper-textarea").evaluate((field, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  /** Resizes the window, and waits until the page has been laid out and drawn anew. */
  async resize(width, height) {
    await this.page.setViewportSize({ width, height });
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }

  /**
   * The lines of the console, scrolled away or not, and each whole however it has wrapped. The machine's fonts decide
   * how many rows and columns there are, and this does not depend on them.
   */
  text() {
    return this.page.evaluate(() => {
      const buffer = window.playground.terminalIfAny?.buffer.active ?? [];
      let text = "";
      for (let index = 0; index < buffer.length; index++) {
        const row = buffer.getLine(index);
        text += (index === 0 || row.isWrapped ? "" : "\n") + row.translateToString(true);
      }
      return text.replaceAll("\u00a0", " ").replace(/ +$/gm, "").trimEnd();
    });
  }

  /** The rows that are drawn now, for a test of scrolling. Expect only what is too short to wrap. */
  async rowsInSight() {
    const rows = await this.page.locator(".xterm-rows > div").allTextContents();
    return rows
      .map((row) => row.replaceAll("\u00a0", " ").trimEnd())
      .join("\n")
      .trimEnd();
  }

  async expectText(expected) {
    await expect.poll(() => this.text(), { intervals: [20, 50, 100] }).toMatch(expected);
  }

  /** The unsigned values of the stack's cells, the deepest first. */
  stack() {
    return this.page
      .getByTestId("stack-cell")
      .evaluateAll((cells) =>
        cells.sort((a, b) => b.dataset.address - a.dataset.address).map((cell) => Number(cell.dataset.value)),
      );
  }

  async expectStack(expected) {
    await expect.poll(() => this.stack(), { intervals: [20, 50, 100] }).toEqual(expected);
  }

  async saved() {
    await this.page.locator("#save-state[data-state=saved]").waitFor();
  }

  /** Presses a button of the toolbar, a panel or a notice. */
  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async chooseFromMenu(name) {
    await this.press("Menu");
    await this.page.locator("#menu").getByRole("button", { name }).click();
  }

  async exportAs(name) {
    await this.chooseFromMenu("Export");
    await this.page.getByRole("dialog", { name: "Export", exact: true }).getByRole("button", { name }).click();
  }

  async openProject(name) {
    await this.press("Projects");
    await this.page.getByRole("dialog", { name: "Projects" }).getByRole("button", { name, exact: true }).click();
    await this.expectProject(name);
  }

  async expectProject(name) {
    await expect(this.page.getByTestId("project")).toHaveText(name);
  }

  /** The open project's files, as an object of texts by name. */
  files() {
    return this.page.evaluate(async () => {
      const files = await window.playground.workspace.files();
      return Object.fromEntries(files.all().map(({ name, text }) => [name, text]));
    });
  }

  /** Opens files from the disk, given as an object of contents by name. */
  async openFiles(files) {
    const mimeType = "application/octet-stream";
    const chosen = Object.entries(files).map(([name, it]) => ({ name, mimeType, buffer: Buffer.from(it) }));
    await this.page.locator("body > input[type=file]").setInputFiles(chosen);
  }

  /** The bytes of the download that `start` brings about. */
  async downloaded(start) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), start()]);
    return readFileSync(await download.path());
  }

  /** The text of a block as Forth would read it, with its rows trimmed. */
  block(number) {
    return this.page.evaluate((number) => {
      const bytes = window.playground.workspace.drive.read(number);
      const row = (_, index) => new TextDecoder().decode(bytes.slice(index * 64, index * 64 + 64)).trimEnd();
      return Array.from({ length: 16 }, row).join("\n").trimEnd();
    }, number);
  }

  /** Has Forth put ASCII text at the start of a row, and then run `ending`. */
  writeRow(number, row, text, ending = "update flush") {
    return this.run(`s" ${text}" ${number} block ${row * 64} + swap move ${ending}`);
  }

  /** The file or screen that the editor shows. */
  get editor() {
    return this.page.getByRole("textbox", { name: /^(File|Screen) text$/ });
  }

  /** Opens the editor at its screens. */
  async openScreens() {
    await this.press("Editor");
    await this.press("Screens");
  }

  /** Chooses from the editor's own menu. */
  async chooseInEditor(name) {
    await this.press("More for this text");
    await this.page.locator("#editor-menu").getByRole("button", { name }).click();
  }

  /** Presses Run, and waits until the program has been loaded. */
  async runProgram() {
    await this.page.evaluate(() => {
      window.hasRun = new Promise((resolve) => window.playground.on("prompt", resolve));
    });
    await this.press("Run");
    await this.page.evaluate(() => window.hasRun);
  }

  async editorText() {
    return (await this.editor.locator(".cm-line").allTextContents())
      .map((line) => line.trimEnd())
      .join("\n")
      .trimEnd();
  }

  notice(text) {
    return this.page.getByTestId("notice").filter({ hasText: text });
  }

  /** Another tab of the same browser. */
  async newTab(hash = "") {
    return new ForthPage(await this.page.context().newPage(), this.url).open(hash);
  }
}

export const test = base.extend({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await serveSite();
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  // Storing the whole site in every test would only slow them. The offline tests allow it again.
  serviceWorkers: "block",
  forth: async ({ page, context, site }, use) => {
    const problems = [];
    context.on("weberror", (error) => problems.push(error.error().stack));
    context.on("console", (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()));
    await use(new ForthPage(page, site.url));
    expect(problems).toEqual([]);
  },
});
