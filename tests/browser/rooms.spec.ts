// Projectors, iframes, phones, keyboards and screen readers.
import { readFileSync } from "node:fs";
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
  "dictionary",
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
  await expect(log).toContainText("Tali Forth 2");
  await forth.run('3 4 ." hello"');
  await expect(log.locator("div").last()).toHaveText('3 4 ." hello" hello ok');
  await expect(page.locator("#panel-stack").getByRole("status")).toHaveText("Stack, top last: 3, 4");
  await forth.enter('cr ." Sure?" key emit');
  await expect(log.locator("div").last()).toHaveText(/\nSure\?$/);
  await page.keyboard.press("y");
  await expect(log.locator("div").last()).toHaveText("y ok");
});

test("lines printed together are one announcement, and editing a long line repeats nothing", async ({
  forth,
  page,
}) => {
  await page.clock.install();
  await forth.open();
  const said = page.getByRole("log", { name: "Console output" }).locator("div");
  await forth.run(": n 7 1 do cr i . loop ; n");
  await expect(said.last()).toContainText("6 ok");
  expect(await said.last().textContent()).toMatch(/1 \n2 \n3 \n4 \n5 \n6 {2}ok$/);
  const before = await said.allTextContents();
  await page.keyboard.insertText("1 drop ".repeat(30));
  await forth.expectText(/(1 drop ?){30}$/);
  await page.clock.runFor(1000);
  await page.keyboard.press("Home");
  await page.clock.runFor(1000);
  expect(await said.allTextContents()).toEqual(before);
});

test("the console's field holds the line and its cursor, and an input method still types", async ({ forth, page }) => {
  await forth.open();
  const field = page.getByLabel("Forth console");
  const held = () => field.evaluate(({ value, selectionStart: at }) => `${value.slice(0, at)}|${value.slice(at)}`);
  await forth.run(".( Hi there)");
  for (const [key, line] of [
    ["ArrowUp", ".( Hi there)|"],
    ["ArrowLeft", ".( Hi there|)"],
    ["Backspace", ".( Hi ther|)"],
    ["E", ".( Hi therE|)"],
  ]) {
    await page.keyboard.press(key);
    await expect.poll(held).toBe(line);
  }
  const browser = await page.context().newCDPSession(page);
  await browser.send("Input.imeSetComposition", { text: "ni", selectionStart: 2, selectionEnd: 2 });
  await browser.send("Input.insertText", { text: "日" });
  await expect.poll(held).toBe(".( Hi therE日|)");
  await page.keyboard.press("Enter");
  await forth.expectText(/\) Hi therE日 ok$/);
  await expect.poll(held).toBe("|");
});

test("after a dialog or a menu, typing goes back where it was", async ({ forth, page }) => {
  const detours = [
    () => forth.chooseFromMenu("My words").then(() => forth.press("Close")),
    () => forth.chooseFromMenu("Turn remarks"),
    () => forth.press("Projects").then(() => forth.press("Close")),
    () => forth.press("Menu").then(() => page.keyboard.press("Escape")),
    () => forth.press("Views").then(() => forth.press("Views")),
  ];
  const typeAfterEach = async () => {
    for (const [index, detour] of detours.entries()) {
      await detour();
      // CodeMirror puts its caret back a moment after it gets the focus.
      await page.waitForFunction(() => {
        const field = document.activeElement;
        return field.matches("textarea") || (field.isContentEditable && field.contains(getSelection().anchorNode));
      });
      await page.keyboard.type(String(index));
    }
  };
  await forth.open();
  await typeAfterEach();
  await page.keyboard.press("Enter");
  await forth.expectStack([1234]);
  await forth.press("Editor");
  await forth.editor.fill("\\ ab");
  await page.keyboard.press("ArrowLeft");
  await typeAfterEach();
  expect(await forth.editorText()).toBe("\\ a01234b");
});

test("Tab reaches every control, with every panel open", async ({ forth, page }) => {
  await forth.open();
  await openPanels(page, PANELS);
  await page.getByRole("tablist").waitFor();
  await forth.resize(1366, 768);
  const unreached = await page.evaluateHandle(() => {
    const controls = [...document.querySelectorAll("button:enabled, select, input, textarea, summary")];
    const waiting = new Set(controls.filter((control) => control.checkVisibility({ visibilityProperty: true })));
    waiting.delete(document.activeElement);
    addEventListener("focusin", ({ target }) => waiting.delete(target));
    return waiting;
  });
  const count = await unreached.evaluate((waiting) => waiting.size);
  expect(count).toBeGreaterThan(50);
  // Links and boxes that scroll take the focus too, and how many are in sight depends on which panel came last.
  for (let press = 0; press < 2 * count + 25; press++) await page.keyboard.press("Tab");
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

test("axe finds nothing on the first screen, or in Projects, Share or the class table", async ({ forth, page }) => {
  await page.setViewportSize({ width: 1366, height: 1200 });
  await forth.open();
  expect(await faultsIn(page, ["html"])).toEqual([]);
  await forth.run(": sq dup * ;");
  for (const name of ["Projects", "Share"]) {
    await forth.press(name);
    await page
      .locator(name === "Share" ? "dialog .qr" : "dialog li")
      .first()
      .waitFor();
    expect(await faultsIn(page, ["dialog"]), name).toEqual([]);
    await forth.press("Close");
  }
  await page.goto(`${forth.url}#${readFileSync(new URL("../samples/hand-in-v1.txt", import.meta.url), "utf8").trim()}`);
  await expect(page.locator("#panel-class tbody tr")).toContainText("✓");
  expect(await faultsIn(page, ["#panel-class"])).toEqual([]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true });

  test("a finger drags the console, a flick carries on, and a tap still gives the keyboard", async ({
    forth,
    page,
  }) => {
    await forth.open();
    await page.locator("body[style*=visible-height]").waitFor();
    await forth.run(": lines 300 0 do cr i . loop ; lines");
    await expect.poll(() => forth.rowsInSight()).toMatch(/299 {2}ok$/);
    const rowsBack = () =>
      page.evaluate(() => playground.terminal.buffer.active.baseY - playground.terminal.buffer.active.viewportY);
    const { y, height } = await page.locator(".xterm-rows > div").nth(2).boundingBox();
    const browser = await page.context().newCDPSession(page);
    // The events carry their own times, so the machine's speed does not matter.
    let timestamp = Date.now() / 1000;
    const touch = (type, seconds, row) => {
      timestamp += seconds;
      const touchPoints = row === undefined ? [] : [{ x: 150, y: y + row * height }];
      return browser.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp });
    };
    const swipe = async (restSeconds) => {
      await touch("touchStart", 1, 0);
      for (const row of [3, 6, 10.5]) await touch("touchMove", 0.03, row);
      await touch("touchEnd", restSeconds);
    };
    const field = page.getByLabel("Line of Forth");
    await swipe(0.5);
    await expect.poll(rowsBack).toBe(10);
    await expect(field).not.toBeFocused();
    const topRow = () => page.evaluate(() => playground.terminal.buffer.active.viewportY);
    const reached = await topRow();
    await page.getByTestId("terminal").tap();
    await expect(field).toBeFocused();
    await expect.poll(topRow).toBe(reached);
    await swipe(0.01);
    await expect.poll(rowsBack).toBeGreaterThan(40);
  });

  test("the page fits above a keyboard that only shrinks the visual viewport", async ({ forth, page }) => {
    await forth.open();
    await page.locator("body[style*=visible-height]").waitFor();
    const field = page.getByLabel("Line of Forth");
    await field.tap();
    const leave = (height, scale) =>
      page.evaluate(
        (sizes) => {
          for (const [name, value] of Object.entries(sizes))
            Object.defineProperty(visualViewport, name, { value, configurable: true });
          visualViewport.dispatchEvent(new Event("resize"));
        },
        { height, scale },
      );
    await leave(400, 1);
    const { y, height } = await field.boundingBox();
    expect(y + height).toBeLessThanOrEqual(400);
    await expect(page.locator("#openers")).toBeHidden();
    await leave(422, 2);
    expect((await page.locator("body").boundingBox()).height).toBe(844);
    await expect(page.locator("#openers")).toBeVisible();
  });

  test("the tabs of two files are both in sight", async ({ forth, page }) => {
    await forth.open();
    await forth.openFiles({ "main.fs": "1", "shapes.fs": "2" });
    for (const name of ["main.fs", "shapes.fs"])
      await expect(page.locator(".file-tabs").getByText(name)).toBeInViewport({ ratio: 0.99 });
  });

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
    await forth.resize(320, 640);
    await expect(forth.notice("held back").getByLabel("Dismiss")).toBeInViewport({ ratio: 1 });
    await forth.resize(390, 844);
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
