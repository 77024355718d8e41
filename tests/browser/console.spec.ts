import { expect, test } from "./fixtures";

const typedLine = (page) =>
  page.evaluate(() => {
    window.playground.forth.catch_up();
    const { before, after } = window.playground.forth.typed_line();
    return `${before}|${after}`;
  });

/** Whether the page leaves a key to the browser. */
const isBrowsers = (page, key) =>
  page.locator(".xterm-helper-textarea").evaluate((field, key) => {
    return field.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true }));
  }, key);

test("a program reads each of the terminal's replies, once", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": ask ( char addr u -- ) 27 emit type begin key dup 27 <> if dup emit then over = until drop ;");
  for (const [line, reply] of [
    [`'R' s" [6n" ask`, /\[\d+;\d+R ok$/],
    [`'c' s" [c" ask`, /\[\?1;2c ok$/],
    [`'y' s" [?7$p" ask`, /\[\?7;1\$y ok$/],
    [`'\\' s\\" P$qm\\e\\\\" ask`, /P1\$r0m\\ ok$/],
    [`'\\' s\\" ]11;?\\a" ask`, /\]11;rgb:[\w/]+\\ ok$/],
  ]) {
    await forth.enter(line);
    await forth.expectText(reply);
  }
  // A reply that nobody waits for is not typed at the prompt, and neither is one to a reload's replay.
  await forth.run('s\\" \\eP$qm\\e\\\\" type');
  await forth.saved();
  await forth.reload();
  await forth.run("6 7 * .");
  await forth.expectText(/\n6 7 \* \. 42 {2}ok$/);
  expect(await typedLine(page)).toBe("|");
});

test("the line is whole at any width and in any script, and keys go by words", async ({ forth, page }) => {
  await forth.open();
  const line = `${"1 drop ".repeat(11)}.( 日本語😀`;
  const shown = async () => (await forth.text()).replace(/^.*\n|\s/g, "");
  await page.keyboard.insertText(line);
  await page.keyboard.press("ArrowLeft");
  for (const width of [700, 1366, 820]) {
    await page.setViewportSize({ width, height: 768 });
    await page.keyboard.type("x");
    await page.keyboard.press("Backspace");
    await expect.poll(shown).toBe(line.replace(/\s/g, ""));
  }
  await page.keyboard.press("End");
  for (let count = 0; count < 4; count++) await page.keyboard.press("Backspace");
  await expect.poll(shown).toBe(`${"1drop".repeat(11)}.(`);
  for (let count = 0; count < 19; count++) await page.keyboard.press("Control+Backspace");
  for (const key of ["Control+ArrowLeft", "Alt+ArrowLeft", "Control+Delete"]) await page.keyboard.press(key);
  expect(await typedLine(page)).toBe("1 drop | drop ");
  await expect.poll(shown).toBe("1dropdrop");
});

test("the line is whole if the width changes while its echo is on the way", async ({ forth, page }) => {
  await forth.open();
  const line = "1 drop ".repeat(11);
  await page.evaluate((line) => {
    playground.forth.type_text(line);
    playground.forth.catch_up();
    playground.forth.refresh();
    document.getElementById("terminal").style.maxWidth = "20rem";
    // A change of the root's attributes has the console measured at once, before any timer.
    document.documentElement.dataset.narrowed = "";
  }, line);
  await expect.poll(() => page.evaluate(() => playground.terminal.cols)).toBeLessThan(40);
  await page.keyboard.type("x");
  await expect.poll(async () => (await forth.text()).replace(/^.*\n|\s/g, "")).toBe(`${"1drop".repeat(11)}x`);
});

test("a resize keeps the place of someone who has scrolled back, and else the prompt", async ({ forth, page }) => {
  await forth.open();
  await forth.run(': lines 99 0 do cr ." line " i . 50 0 do [char] - emit loop loop ; lines');
  await expect.poll(() => forth.rowsInSight()).toMatch(/line 98 -+ ok$/);
  await page.evaluate(() => window.playground.terminal.scrollLines(-40));
  await expect.poll(() => forth.rowsInSight()).not.toContain("line 98");
  const [first] = (await forth.rowsInSight()).match(/^line \d+ /);
  for (const [width, height] of [
    [1366, 500],
    [900, 600],
    [1920, 1080],
    [390, 844],
  ]) {
    await forth.resize(width, height);
    await expect.poll(() => forth.rowsInSight()).toMatch(new RegExp(`^${first}`));
  }
  await forth.run("1 .");
  await forth.resize(1366, 500);
  await expect.poll(() => forth.rowsInSight()).toMatch(/1 \. 1 {2}ok$/);
});

test("word keys and Tab see all that was typed before them, however slow the 65c02", async ({ forth, page }) => {
  await forth.open();
  await page.evaluate(() => playground.loadTools().then(() => playground.forth.set_clock(10_000)));
  await page.keyboard.type("one two three");
  for (const key of ["Control+Backspace", "Control+Backspace", ..."negat", "Tab"]) await page.keyboard.press(key);
  expect(await typedLine(page)).toBe("one negate |");
});

test("odd spaces part words, and a string keeps what is pasted into it", async ({ forth, page }) => {
  await forth.open();
  for (const text of ["2", "\u00a0", "3", "\u3000", '+ . ." he said ']) await page.keyboard.insertText(text);
  await forth.paste("“hi” to me");
  await page.keyboard.type('"\n');
  await forth.expectText(/ 5 he said “hi” to me ok$/);
});

test("the browser keeps its own keys, on any layout", async ({ forth, page }) => {
  await forth.open();
  await forth.expectText("Tali Forth 2");
  const control = (key, code, keyCode) => ({ key, code, keyCode, ctrlKey: true });
  for (const key of [
    { key: "F11", keyCode: 122 },
    { key: "F12", keyCode: 123 },
    { key: "F5", keyCode: 116 },
    control("r", "KeyR", 82),
    control("l", "KeyL", 76),
    control("f", "KeyF", 70),
    control("3", "Digit3", 51),
    control("м", "KeyV", 86),
    control("к", "KeyR", 82),
  ]) {
    expect(await isBrowsers(page, key), key.key).toBe(true);
  }
  expect(await isBrowsers(page, control("г", "KeyU", 85))).toBe(false);
  expect(await isBrowsers(page, control("с", "KeyC", 67))).toBe(false);
  await page.evaluate(() => window.playground.terminal.select(0, 0, 3));
  expect(await isBrowsers(page, control("с", "KeyC", 67))).toBe(true);
});

test("the prompt, Ctrl-C, page and a reload mend the terminal", async ({ forth, page }) => {
  await forth.open();
  await forth.run("27 emit 93 emit");
  await forth.expectText(/93 emit {2}ok$/);
  const menders = [
    () => page.keyboard.press("Control+c"),
    () => forth.run("page"),
    () => forth.saved().then(() => forth.reload()),
  ];
  for (const mend of menders) {
    await forth.run('s\\" \\e[2J\\e(0\\e[?7l\\e[1;2r\\e[20l\\e[?1049h\\e[?1000h\\eP" type');
    await mend();
    await forth.run(".( mended) cr");
    await forth.expectText(/\.\( mended\) cr mended\n ok$/);
    const { mouseTrackingMode, wraparoundMode } = await page.evaluate(() => window.playground.terminal.modes);
    expect([mouseTrackingMode, wraparoundMode]).toEqual(["none", true]);
  }
});

test("typed text, output, ok and errors differ in more than colour, after a reload too", async ({ forth, page }) => {
  await forth.open();
  await forth.run("6 7 * .");
  await forth.run("drop");
  const look = (text) =>
    page
      .locator(".xterm-rows span", { hasText: text })
      .last()
      .evaluate((span) => {
        const { fontWeight, fontStyle, textDecorationLine } = getComputedStyle(span);
        return `${fontWeight} ${fontStyle} ${textDecorationLine}`;
      });
  const looks = async () => new Set(await Promise.all(["6 7", "42", "ok", "underflow"].map(look))).size;
  await expect.poll(looks).toBe(4);
  await forth.saved();
  await forth.reload();
  await expect.poll(looks).toBe(4);
  await page.evaluate(() => window.playground.terminal.selectAll());
  const copied = await page.evaluate(() => window.playground.terminal.getSelection());
  expect(copied).toContain("\n6 7 * . 42  ok\ndrop Stack underflow\n");
});

test("at 200% zoom on a laptop the console has room", async ({ forth, page }) => {
  await page.setViewportSize({ width: 683, height: 328 });
  await forth.open();
  await expect.poll(() => page.evaluate(() => window.playground.terminal.rows)).toBeGreaterThanOrEqual(7);
});

test("after a trap the page says so, and the last line's work is saved", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": kept 42 ;");
  await page.evaluate(() => {
    // An error in the clock unwinds the machine's loop, as a trap would.
    const now = performance.now;
    performance.now = () => {
      performance.now = now;
      throw new WebAssembly.RuntimeError("unreachable");
    };
    addEventListener("error", (event) => event.preventDefault());
    window.playground.forth.wake();
  });
  await expect(forth.notice("crashed")).toBeVisible();
  await Promise.all([page.waitForEvent("load"), forth.press("Reload")]);
  await forth.started();
  await forth.enter("kept .");
  await forth.expectText("42  ok");
});
