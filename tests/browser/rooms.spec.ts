// Projectors, iframes, phones, keyboards and screen readers.
import { faultsIn } from "./accessibility";
import { expect, test } from "./fixtures";
import { plant, readSample } from "./samples";

const PANELS = [
  "lessons",
  "help",
  "editor",
  "step",
  "trace",
  "zero-page",
  "processor",
  "return-stack",
  "memory",
  "code",
];
const openPanels = (page, ids) =>
  page.evaluate((ids) => Promise.all(ids.map((id) => playground.panel(id).open())), ids);
const typeSize = (page) => page.evaluate(() => playground.terminal.options.fontSize);

test("presenting has large type, keeps the machine, and is remembered in the address and in links", async ({
  forth,
  page,
}) => {
  await forth.open("#code=1");
  await forth.run("42");
  const usual = await typeSize(page);
  await forth.chooseFromMenu("Present");
  await expect.poll(() => typeSize(page)).toBeGreaterThan(1.5 * usual);
  await forth.expectStack([42]);
  await forth.press("Share");
  expect(await page.getByRole("dialog").locator("[readonly]").first().inputValue()).toContain("present");
  await forth.reload();
  await expect.poll(() => typeSize(page)).toBeGreaterThan(1.5 * usual);
  await forth.chooseFromMenu("Present");
  await expect.poll(() => typeSize(page)).toBe(usual);
  expect(new URL(page.url()).hash).toBe("#code=1");
});

test("an embedded page runs its link, takes no focus and stores nothing", async ({ forth, page }) => {
  const link = `${forth.url}#embed&code=6%207%20*&run=1%20load%202%20block%20drop%20update%20flush`;
  const slides = `<input autofocus><iframe src="${link}" width="800" height="400"></iframe>`;
  await page.route("**/slides", (route) => route.fulfill({ contentType: "text/html", body: slides }));
  await page.goto(`${forth.url}slides`);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByTestId("stack-cell")).toHaveAttribute("data-value", "42");
  await frame.locator("body[data-activity=prompt]").waitFor();
  await expect(page.locator("input")).toBeFocused();
  await frame.getByTestId("terminal").click();
  await page.keyboard.type("1+\n");
  await expect(frame.getByTestId("stack-cell")).toHaveAttribute("data-value", "43");
  expect(await page.evaluate(async () => [localStorage.length, await indexedDB.databases()])).toEqual([0, []]);
});

test("a screen reader gets the output, once, and the stack", async ({ forth, page }) => {
  await forth.open();
  const log = page.getByRole("log", { name: "Console output" });
  await forth.run('3 4 ." hello"');
  await expect(log.locator("div").last()).toHaveText('3 4 ." hello" hello ok');
  await expect(page.locator("#panel-stack").getByRole("status")).toHaveText("Stack, top last: 3, 4");
  await forth.enter('cr ." Sure?" key emit');
  await expect(log.locator("div").last()).toHaveText("Sure?");
  await page.keyboard.press("y");
  await expect(log.locator("div").last()).toHaveText("y ok");
});

test("Tab reaches every control, with every panel open", async ({ forth, page }) => {
  await forth.open();
  await openPanels(page, PANELS);
  const unreached = await page.evaluateHandle(() => {
    const controls = [...document.querySelectorAll("button:enabled, select, input, textarea, summary")];
    const waiting = new Set(controls.filter((control) => control.checkVisibility()));
    waiting.delete(document.activeElement);
    addEventListener("focusin", ({ target }) => waiting.delete(target));
    return waiting;
  });
  const count = await unreached.evaluate((waiting) => waiting.size);
  expect(count).toBeGreaterThan(50);
  for (let press = 0; press < count + 25; press++) await page.keyboard.press("Tab");
  expect(await unreached.evaluate((waiting) => [...waiting].map((control) => control.outerHTML))).toEqual([]);
});

const seriousFaults = (page, include = ["html"]) => faultsIn(page, include, ["serious", "critical"]);

test("axe finds nothing serious in either theme, with every panel open", async ({ forth, page }) => {
  // Tall, since axe cannot judge the contrast of what is scrolled out of sight.
  await page.setViewportSize({ width: 1920, height: 1800 });
  await forth.open();
  await forth.run("require graphics hrg 1 1 plot");
  await page.locator("#panel-display").waitFor();
  await forth.run("variable v : sq 2 0 do dup * loop ; v 9 9 2drop");
  await openPanels(page, PANELS);
  await forth.press("Breakpoints");
  await forth.press("Check");
  await forth.enter("3 sq");
  await page.locator("#panel-step mark").waitFor();
  for (let step = 0; step < 4; step++) await page.keyboard.press("PageDown");
  expect(await seriousFaults(page)).toEqual([]);

  await forth.press("Stop");
  await forth.enter("dupp");
  await page.keyboard.press("F8");
  await page.getByTestId("remark").waitFor();
  await forth.press("Examples");
  await page.locator("#menu-examples .edit").first().waitFor();
  expect(await seriousFaults(page, ["#menu-examples", ".console"])).toEqual([]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

  test("a real text field types lines, curly quotes and single keys", async ({ forth, page }) => {
    await forth.open();
    const field = page.getByLabel("Line of Forth");
    await field.waitFor();
    await page.getByTestId("terminal").tap();
    await expect(field).toBeFocused();
    await field.fill(".” hi” 7 7");
    await page.getByRole("button", { name: "Enter" }).tap();
    await forth.expectText(/hi ok$/);
    await page.getByRole("button", { name: "Earlier line" }).tap();
    await expect(field).toHaveValue('." hi" 7 7');
    await field.fill("");
    await page.getByRole("button", { name: "*", exact: true }).tap();
    await page.keyboard.type(" key\n");
    await expect(field).toHaveAttribute("placeholder", /waits for a key/);
    await page.keyboard.type("A");
    await forth.expectStack([49, 65]);
    expect(await seriousFaults(page)).toEqual([]);
  });

  test("a paste into the field is held back after an error, and the checker speaks under the editor", async ({
    forth,
    page,
  }) => {
    await forth.open();
    await page.getByLabel("Line of Forth").evaluate((field) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "oops\n1\n2");
      field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    });
    await forth.press("Type the rest");
    await forth.expectStack([1, 2]);
    await forth.press("Editor");
    await forth.editor.fill(": sq ( n -- n ) dup dup * ;");
    await expect(page.getByText("sq leaves two cells")).toBeInViewport({ ratio: 1 });
  });

  test("the console's top row is whole after notices have taken some of its room", async ({ forth, page }) => {
    await plant(forth, readSample("releases/6bbd042c-words.json"));
    await forth.open();
    await forth.press("Move on");
    await expect(forth.notice("Your words are on the new Forth")).toBeVisible();
    await expect(page.locator(".xterm-rows > div").first()).toBeInViewport({ ratio: 1 });
  });

  test("nothing sticks out of 390 pixels, whichever panel is open", async ({ forth, page }) => {
    await forth.open();
    for (const id of PANELS) {
      await openPanels(page, [id]);
      const overflowing = await page.evaluate(() => {
        const boxes = document.querySelectorAll("html, main, .masthead, .panel, .panel > header");
        return [...boxes]
          .filter((box) => box.scrollWidth > Math.min(390, box.clientWidth))
          .map((box) => box.outerHTML.slice(0, 80));
      });
      expect(overflowing, id).toEqual([]);
      await expect(page.getByLabel("Line of Forth")).toBeInViewport({ ratio: 1 });
      await expect(page.locator("#panel-stack")).toBeInViewport({ ratio: 1 });
      await page.evaluate((id) => playground.panel(id).close(), id);
    }
  });
});
