import { readdirSync, readFileSync } from "node:fs";
import { expect, ForthPage, test } from "./fixtures";

async function openLesson(forth, title) {
  const panel = forth.page.getByRole("region", { name: "Lessons" });
  if (!(await panel.isVisible())) await forth.press("Lessons");
  const option = panel.getByRole("option", { name: `. ${title}` });
  await panel.getByRole("combobox").selectOption({ index: await option.evaluate(({ index }) => index) });
  await expect(panel.getByRole("heading", { name: title })).toBeVisible();
  const verdict = panel.locator(".verdict");
  const check = async (answer) => {
    await panel.getByLabel("Your answer").fill(answer);
    await panel.getByLabel("Your answer").press("Control+Enter");
    await expect(verdict).not.toBeEmpty();
    return verdict.textContent();
  };
  return { panel, check };
}

test("a check leaves the learner's words, stack and blocks alone, and quotes them as text", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": mine 42 ; 1 block 65 swap c! update flush 7 8 hex");
  const { check } = await openLesson(forth, "Words of your own");
  expect(await check(": mine 0 ; 1 block 66 swap c! update flush 0 32767 erase")).not.toMatch(/^Right/);
  expect(await check(': cube ." <img src=x>" dup dup * * ;')).toContain("prints <img src=x>, but should print nothing");
  await expect(page.locator(".verdict img")).toHaveCount(0);

  await forth.expectStack([7, 8]);
  await forth.run("base @ decimal . mine . empty-buffers 1 block c@ . [defined] cube .");
  await forth.expectText(/ 16 42 65 0 {2}ok$/);
});

test("a word from the console or the editor is copied into the box, and its ✓ lasts until it changes", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.press("Editor");
  await forth.editor.fill(": unused ;\n: sq dup * ;\n3 sq .");
  await page.keyboard.press("Control+Enter");
  await forth.expectText(/9 {2}ok$/);
  await forth.run(": cube dup sq + ;");
  await forth.run(": cube dup sq * ;");
  const { panel, check } = await openLesson(forth, "Words of your own");
  expect(await check("")).toContain("cube is in your console or editor");
  await forth.press("Copy into the box");
  await expect(panel.locator(".verdict")).toHaveText(/^Right/);
  await forth.saved();
  await forth.reload();
  await forth.press("Lessons");
  const chosen = page.locator("#panel-lessons option:checked");
  await expect(chosen).toHaveText("3. Words of your own ✓ 1 of 3");
  await expect(page.getByLabel("Your answer")).toHaveValue(": sq dup * ;\n: cube dup sq * ;");
  await page.getByLabel("Your answer").fill(": cube ;");
  await expect(chosen).toHaveText("3. Words of your own");
});

test("an example brings the words it needs, replaces a half-typed line, and asks before stopping a program", async ({
  forth,
  page,
}) => {
  await forth.open();
  const { panel } = await openLesson(forth, "Words of your own");
  await forth.page.locator(".xterm-helper-textarea").pressSequentially("half");
  await forth.expectText(/half$/);
  await panel.getByRole("button", { name: "Run: 3 4 squares ." }).click();
  await forth.expectText(/^3 4 squares \. 25 {2}ok$/m);

  await forth.run("page");
  await forth.run(": unfinished 1");
  await panel.getByRole("button", { name: "Run: 3 4 squares ." }).click();
  await forth.notice("still open").waitFor();
  await forth.run("2 +");
  await forth.press("Drop it");
  await forth.expectText(/^3 4 squares \. 25 {2}ok$/m);

  await forth.enter("page bye");
  await forth.notice("Forth has ended").waitFor();
  await panel.getByRole("button", { name: "Run: 3 4 squares ." }).click();
  await forth.expectText(/^3 4 squares \. 25 {2}ok$/m);
  await expect(page.getByTestId("notice")).toHaveCount(0);

  await forth.enter(": spin begin again ; spin");
  await page.locator("body[data-activity=running]").waitFor();
  await panel.getByRole("button", { name: "Step: 12 square ." }).click();
  await forth.notice("still running").waitFor();
  await forth.press("Stop");
  await expect(forth.notice("still running")).toHaveCount(0);

  await forth.enter("spin");
  await page.locator("body[data-activity=running]").waitFor();
  await panel.getByRole("button", { name: "Step: 12 square ." }).click();
  await forth.press("Stop it");
  await expect(page.locator("#panel-step mark")).toContainText("12");
});

test("Step runs all that an example builds on, and stops in the example itself", async ({ forth, page }) => {
  await forth.open();
  for (const [title, example, firstWord, stack] of [
    ["The stack", ". . .", ".", [10, 20, 30]],
    ["Words of your own", "3 4 squares .", "3", []],
    ["Variables and memory", "score c@ . score 1+ c@ .", "258", []],
    ["The turtle", "clear-display rosette", "clear-display", []],
  ]) {
    const { panel } = await openLesson(forth, title);
    await page.evaluate(() => void playground.workspace.restart());
    await panel.getByRole("button", { name: `Step: ${example}`, exact: true }).click();
    await expect(page.locator("#panel-step mark")).toHaveText(firstWord);
    await forth.expectStack(stack);
    await forth.press("Continue");
    await forth.expectText(/ ok$/);
  }
});

test("Help leaves the lesson its room, and on a low phone the stepper leaves the stack", async ({ forth, page }) => {
  await forth.open();
  const { panel } = await openLesson(forth, "The stack");
  await forth.press("Help");
  await page.locator("#panel-help input").fill("e");
  await forth.resize(1366, 768);
  expect((await panel.boundingBox()).height).toBeGreaterThan(300);
  await forth.press("Close Help");

  await forth.resize(390, 664);
  await forth.press("Step: 10 20 30");
  await page.locator("#panel-step mark").waitFor();
  await page.keyboard.press("PageDown");
  await forth.expectStack([10]);
  const [stack, stepper] = [page.locator("#panel-stack"), page.locator("#panel-step")];
  const overlap = async ({ y, height }) => y + height - (await stepper.boundingBox()).y;
  await expect.poll(async () => overlap(await stack.boundingBox())).toBeLessThanOrEqual(0);
});

test("a phrase is tried in the console on the numbers of its first test", async ({ forth }) => {
  await forth.open();
  const { panel } = await openLesson(forth, "The stack");
  await forth.press("Try in the console");
  await forth.notice("Write your answer").waitFor();
  await panel.getByLabel("Your answer").fill("3 + 10 *");
  await expect(forth.notice("Write your answer")).toHaveCount(0);
  await forth.press("Try in the console");
  await forth.expectStack([70]);
});

test("an exercise that says how it is to be done takes no other way", async ({ forth }) => {
  await forth.open();
  const { check } = await openLesson(forth, "Machine code");
  const colon = ": flip dup 8 lshift swap 8 rshift or ;";
  expect(await check(`\\ code flip\n${colon}`)).toContain("to be done with code flip");
  expect(await check(`CODE FLIP end-code ${colon}`)).toContain("to be done without : flip");
});

test("when presenting, a clicker goes through the slides, and through each example word by word", async ({
  forth,
  page,
}) => {
  await forth.open("#present");
  const { panel } = await openLesson(forth, "The stack");
  await page.getByTestId("terminal").click();
  const next = page.locator("#panel-step mark");
  const click = async (key, word) => {
    await page.keyboard.press(key);
    await (word ? expect(next).toHaveText(word) : expect(next).toHaveCount(0));
  };
  for (const word of ["10", "20", "30", ""]) await click("PageDown", word);
  await forth.expectStack([10, 20, 30]);
  await click("PageUp", "30");
  await click("PageDown", "");
  await click("PageDown", "");
  await expect(panel.getByText("A lone full stop")).toBeInViewport();
  await expect(panel.getByText("Forth reads a line")).not.toBeInViewport();
  await click("ArrowRight", ".");
  await click("PageUp", "");
  await click("PageUp", "");
  await expect(panel.getByText("Forth reads a line")).toBeInViewport();

  const chosen = page.locator("#panel-lessons option:checked");
  await expect(async () => {
    await page.keyboard.press("PageDown");
    expect(await chosen.textContent()).toContain("Shuffling");
  }).toPass({ intervals: [30] });
  await forth.expectText(/\. 18 {2}ok$/m);
});

test("the Examples menu has every file of the folder, and opens one as a link that runs", async ({
  forth,
  page,
  browser,
}) => {
  await forth.open();
  await forth.press("Examples");
  await expect(page.locator("#menu-examples .edit")).toHaveCount(readdirSync("forth_code/examples").length);
  await page.getByRole("button", { name: /^Guess / }).click();
  await forth.expectText(/Is it 50\?/);
  await expect(forth.page.locator("#panel-editor")).toBeHidden();
  await page.keyboard.press("h");
  await forth.expectText(/Is it 75\?/);
  await forth.press("Examples");
  await forth.press("Edit Guess");
  await expect(page.locator(".cm-content")).toContainText(": middle ( low high");
  const visitor = new ForthPage(await browser.newPage({ serviceWorkers: "block" }), forth.url);
  await (await visitor.open(new URL(page.url()).hash)).expectText(/Is it 50\?/);
  await visitor.page.close();
});

test("progress of version 1 carries over, and an answer is saved in the database", async ({ forth, page }) => {
  await forth.open();
  const sample = JSON.parse(readFileSync(new URL("../samples/lessons-v1.json", import.meta.url), "utf8"));
  await page.evaluate((sample) => Object.assign(localStorage, sample), sample);
  await forth.press("Lessons");
  const answer = page.getByRole("textbox", { name: "Your answer" });
  await expect(answer).toHaveValue(": cube dup dup");
  await expect(page.getByRole("option", { name: /^1\..*✓/ })).toBeAttached();

  await answer.fill(": cube dup dup * * ;");
  await forth.saved();
  // A browser that is killed loses what it had not yet written of local storage.
  await page.evaluate(() => localStorage.clear());
  await forth.reload();
  await forth.press("Lessons");
  await expect(answer).toHaveValue(": cube dup dup * * ;");
});

test("console words that an earlier release kept for an answer come into its box", async ({ forth, page }) => {
  await forth.open();
  await page.evaluate(() => {
    const facts = { "answer.words": ": cube dup sq * ;", "support.words": ": sq dup * ;" };
    for (const [name, text] of Object.entries(facts))
      playground.workspace.store.write("progress", "course", name, { text });
  });
  await forth.saved();
  await openLesson(forth, "Words of your own");
  await expect(page.getByLabel("Your answer")).toHaveValue(": sq dup * ;\n: cube dup sq * ;");
});
