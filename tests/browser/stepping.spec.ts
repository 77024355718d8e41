import { expect, test } from "./fixtures";

const mark = (page) => page.locator("#panel-step mark");

async function startStepping(forth, line) {
  await forth.press("Stepper");
  await expect(forth.page.locator("#panel-step")).toContainText("Ready to step");
  await forth.enter(line);
  await mark(forth.page).waitFor();
}

/** Presses a key, and expects this word to be next, with this stack. */
async function expectStep(forth, key, word, stack) {
  await forth.page.keyboard.press(key);
  await expect(mark(forth.page)).toHaveText(word);
  await forth.expectStack(stack);
}

test("a clicker steps through a line and back, and takes the output back too", async ({ forth, page }) => {
  await forth.open();
  await page.keyboard.press("PageDown");
  await expect(page.locator("#panel-step")).toContainText("Ready to step");
  await forth.enter("3 4 swap over + .");
  await expect(mark(page)).toHaveText("3");
  const steps = [
    ["4", [3]],
    ["swap", [3, 4]],
    ["over", [4, 3]],
    ["+", [4, 3, 4]],
    [".", [4, 7]],
  ];
  for (const [word, stack] of steps) await expectStep(forth, "PageDown", word, stack);
  await expect(page.locator("#panel-step .meaning")).toContainText(". ( n -- )");
  await page.keyboard.press("ArrowRight");
  await forth.expectText(/\+ \. 7 {2}ok$/);
  await forth.expectStack([4]);

  for (const [word, stack] of steps.toReversed()) await expectStep(forth, "PageUp", word, stack);
  await forth.expectText(/\n3 4 swap over \+ \.$/);
  await expectStep(forth, "ArrowLeft", "3", []);
  await page.keyboard.press("F5");
  await forth.expectText(/\n3 4 swap over \+ \. 7 {2}ok$/);
});

test("into, over, out and by instruction, inside inlined and optimised words", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": sq dup * ; : more 5 + sq 1+ ;");
  await startStepping(forth, "1 more more .");
  await expectStep(forth, "PageDown", "more", [1]);
  await expectStep(forth, "PageDown", "5", [1]);
  await expectStep(forth, "PageDown", "+", [1, 5]);
  await expectStep(forth, "PageDown", "sq", [6]);
  await expectStep(forth, "PageDown", "dup", [6]);
  await expect(page.locator("#panel-step .heading")).toContainText("In sq");
  await expectStep(forth, "Shift+PageUp", "1+", [36]);
  await expectStep(forth, "Shift+PageUp", "more", [37]);
  await expectStep(forth, "Shift+PageDown", ".", [1765]);

  const pc = () => page.evaluate(() => playground.forth.registers().pc);
  const before = await pc();
  await forth.press("Step an instruction");
  expect(await pc()).not.toBe(before);
  await page.keyboard.press("Alt+PageUp");
  expect(await pc()).toBe(before);
});

test("a loaded block shows its screen, and going back leaves a saved block saved", async ({ forth, page }) => {
  await forth.open(`#code=${encodeURIComponent("\\ A screen\n65 2 block c!\nupdate flush 9")}`);
  await startStepping(forth, "1 load");
  await page.keyboard.press("PageDown");
  while ((await mark(page).textContent()) !== "9") await page.keyboard.press("PageDown");
  await expect(page.locator("#panel-step .heading")).toContainText("In block 1");
  await expect(page.locator("#panel-step .source")).toContainText("65 2 block c!");
  await expectStep(forth, "PageUp", "flush", []);
  await expectStep(forth, "PageUp", "update", []);
  expect(await page.evaluate(() => playground.forth.read_block(2)[0])).toBe(65);
});

test("a breakpoint stops a running program, even with the panel closed", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": show dup . ; : all 3 0 do i show drop loop ;");
  await forth.press("Stepper");
  await forth.press("Breakpoints");
  await page.getByLabel("Word to stop at").fill("SHOW");
  await page.keyboard.press("Enter");
  await forth.press("Close Stepper");
  await forth.enter("all");
  await expect(page.locator("#panel-step .heading")).toContainText("Breakpoint. In show");
  await forth.expectStack([0]);
  await expectStep(forth, "F8", "dup", [1]);
  await page.keyboard.press("F9");
  await page.keyboard.press("PageDown");
  await page.keyboard.press("F9");
  await expect(page.locator(".breakpoints button")).toHaveText([". ×"]);
  await page.getByRole("button", { name: /^Remove the breakpoint/ }).click();
  await forth.press("Continue");
  await forth.expectText(/all 0 1 2 {2}ok$/);
});

test("the speeds keep to the clock: one word a second, and a million cycles a second", async ({ forth, page }) => {
  await page.clock.install();
  await forth.open();
  await forth.run(": spin begin again ;");
  await startStepping(forth, "1 2 3 4 5 spin");
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await page.getByLabel("Speed").fill("0");
  await expect(page.locator(".speed-label")).toHaveText("1 word/s");
  await page.keyboard.press("F8");
  await page.clock.runFor(2500);
  expect(await forth.stack()).toEqual([1, 2, 3]);

  while ((await page.locator(".speed-label").textContent()) !== "1 MHz") await page.keyboard.press("Alt+ArrowUp");
  const cycles = () => page.evaluate(() => playground.forth.cycles());
  await page.clock.runFor(200);
  const before = await cycles();
  await page.clock.runFor(2000);
  expect(Math.abs((await cycles()) - before - 2_000_000)).toBeLessThan(20_000);
});

for (const [kind, body] of [
  ["silent", ""],
  ["printing", '." on and on " cr'],
]) {
  test(`Stop and Ctrl-C end a ${kind} endless loop, and a step over one`, async ({ forth, page }) => {
    await forth.open();
    await forth.run(`: forever begin ${body} again ;`);
    const stops = [() => forth.press("Stop"), () => page.keyboard.press("Control+c")];
    for (const stop of stops) {
      await forth.enter("page forever");
      await page.locator("body[data-activity=running]").waitFor();
      await stop();
      await forth.expectText(/User interrupt$/);
      await forth.ready();
    }
    await startStepping(forth, "forever");
    await page.keyboard.press("Shift+PageDown");
    await page.locator("body[data-activity=running]").waitFor();
    await forth.press("Stop");
    await expect(page.locator("#panel-step")).toContainText("Ready to step");
    await forth.expectText(/User interrupt$/);
  });
}

/** A seeded program: a few definitions with loops, branches, memory and output, and a line that uses them. */
function generate(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 16) % limit;
  };
  const pick = (choices) => choices[below(choices.length)];
  // Each phrase takes one cell and leaves one.
  const simple = (calls) => [
    `${below(300) - 50} ${pick(["+", "-", "*", "xor", "max"])}`,
    "dup .",
    "dup v +!",
    "v @ +",
    "2/",
    "dup 7 swap over + - +",
    "kid +",
    ...calls,
    ...calls,
  ];
  const phrase = (calls, depth) => {
    const inner = () => phrase(calls, depth - 1);
    const nested = [
      () => `dup 1 and if ${inner()} else ${inner()} then`,
      () => `${1 + below(3)} 0 do i + ${inner()} loop`,
      () => `dup >r ${inner()} r> xor`,
      () => `2 begin swap ${inner()} swap 1- dup 0= until drop`,
      () => `${inner()} ${inner()}`,
    ];
    return depth > 0 ? pick(nested)() : pick(simple(calls));
  };
  const names = ["one", "two", "three"];
  const definitions = names.map((name, index) => `: ${name} ${phrase(names.slice(0, index), 1 + below(2))} ;`);
  const setting = ["", "0 nc-limit !", "false optimize !", "200 nc-limit !"][seed % 4];
  const setup = [`${setting} variable v : maker create , does> @ ; 9 maker kid`, ...definitions];
  return { setup, line: `${below(100)} ${pick(simple(names))} three dup . two one cr` };
}

/** Runs in the page. Enters the line at full speed or step by step, and returns every state that it stood in. */
async function walk({ setup, line, stepping }) {
  const { forth, terminal } = playground;
  const settle = () => {
    do forth.run_now();
    while (forth.activity() === "running" && !forth.stepping().paused && performance.now() < deadline);
  };
  const deadline = performance.now() + 60_000;
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const observe = async () => {
    await new Promise((resolve) => terminal.write("", resolve));
    const { active } = terminal.buffer;
    return {
      text: Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString(true))
        .join("\n")
        .trimEnd(),
      cells: Array.from(document.querySelectorAll("[data-testid=stack-cell]"), ({ dataset }) => ({ ...dataset })),
      zeroPage: forth.zero_page().join(),
      registers: forth.registers(),
      cycles: forth.cycles(),
      lineCycles: forth.last_line_cycles(),
      source: document.querySelector("#panel-step .source").innerHTML,
    };
  };
  forth.resume();
  playground.workspace.restart();
  forth.type_text(`${setup.join("\n")}\n`);
  settle();
  if (stepping) playground.tools.pause();
  forth.type_text(`${line}\n`);
  settle();
  const forwards = [];
  while (forth.stepping().paused) {
    forwards.push(await observe());
    press("PageDown");
    settle();
  }
  const end = await observe();
  const backwards = [];
  while (backwards.length < forwards.length) {
    press("PageUp");
    backwards.unshift(await observe());
  }
  return { forwards, end, backwards };
}

test("generated programs end the same stepped as run, and going back returns each state", async ({ forth, page }) => {
  await forth.open();
  await forth.press("Stepper");
  await page.locator("#panel-step").waitFor();
  // Laying out each of some hundreds of states would take most of the time.
  await page.locator("main").evaluate((main) => main.toggleAttribute("hidden"));
  // tests/rust/stepping/generated.rs tries many more on the machine. These are for the console and the panels.
  for (let seed = 1; seed <= 3; seed++) {
    const program = generate(seed);
    const run = await page.evaluate(walk, { ...program, stepping: false });
    const { forwards, end, backwards } = await page.evaluate(walk, { ...program, stepping: true });
    const context = [...program.setup, program.line].join("\n");
    expect(run.end.text, context).toMatch(/\n ok$/);
    expect(forwards.length, context).toBeGreaterThan(20);
    // A restart keeps the typed history, so the two runs did not begin at the same cycle.
    expect(end, context).toEqual({ ...run.end, source: end.source, cycles: end.cycles });
    expect(backwards, context).toEqual(forwards);
  }
});

test("going back over more output than the terminal remembers shows what came before it", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": flood 40 0 do 30000 spaces loop ;");
  await startStepping(forth, "12345 . flood 1");
  await expectStep(forth, "PageDown", ".", [12345]);
  await expectStep(forth, "PageDown", "flood", []);
  await expectStep(forth, "Shift+PageDown", "1", []);
  await expectStep(forth, "PageUp", "flood", []);
  await forth.expectText(/12345 \. flood 1 12345$/);
  await expect(page.locator(".xterm-rows")).toContainText(": flood");
});
