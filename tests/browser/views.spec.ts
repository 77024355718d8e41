import { expect, test } from "./fixtures";
import { openView, stepTo } from "./viewing";

const rowsOf = (view) =>
  view
    .locator(".view-table tbody tr")
    .evaluateAll((rows) => rows.map((row) => Array.from(row.cells, (cell) => cell.textContent)));

test("the stack shows bytes, X, every format, names, and what was popped", async ({ forth, page }) => {
  await forth.open();
  const cells = page.getByTestId("stack-cell");
  await forth.run("-2 65 258");
  await expect(cells).toHaveText(["$72 02 01 258", "$74 41 00 65", "$76 FE FF -2"]);
  await expect(page.locator("#panel-stack .register")).toHaveText("X = $72");
  const readings = {
    Unsigned: ["258", "65", "65534"],
    Hex: ["$0102", "$0041", "$FFFE"],
    Binary: ["00000001 00000010", "00000000 01000001", "11111111 11111110"],
    Character: ["258", "'A'", "-2"],
    Double: ["16908353.", "", "-2"],
    Signed: ["258", "65", "-2"],
  };
  for (const [format, values] of Object.entries(readings)) {
    await page.getByLabel("Show cells as").selectOption(format);
    await expect(cells.locator(".value")).toHaveText(values);
  }
  await forth.run("drop drop");
  await expect(page.locator("#panel-stack .popped .bytes")).toContainText(["02 01", "41 00"]);
  await forth.run("drop variable score score ' dup");
  await expect(cells.locator(".note")).toHaveText(["' dup", "score"]);
});

test("pushes, pops and changes animate, unless motion is reduced", async ({ forth, page }) => {
  await forth.open();
  const motionsAfter = (line) =>
    page.evaluate((line) => {
      for (const animation of document.getAnimations()) animation.finish();
      playground.forth.type_text(`${line}\n`);
      do playground.forth.run_now();
      while (playground.forth.activity() !== "prompt");
      return document
        .querySelector("#panel-stack")
        .getAnimations({ subtree: true })
        .map(({ id }) => id || "pointer")
        .sort();
    }, line);
  // A line that outlasts its slice, as it may on a busy computer, is drawn as a running program and has no motions.
  await expect(async () => {
    await motionsAfter("abort");
    expect(await motionsAfter("3 4")).toEqual(["pointer", "push", "push"]);
    expect(await motionsAfter("+")).toEqual(["change", "pointer", "pop"]);
  }).toPass({ timeout: 20_000 });
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await motionsAfter("negate 5")).toEqual([]);
});

test("the zero page shows the stack's bytes, lights a write and names its variables", async ({ forth }) => {
  await forth.open();
  const view = await openView(forth, "Zero page");
  await forth.run("$1234 $AB $90 c!");
  await expect(view.locator(".bytes td[title]")).toHaveCount(256);
  await expect(view.locator(".bytes .live")).toHaveText(["34", "12"]);
  await expect(view.locator('.written[title^="$90"]')).toHaveText("AB");
  await forth.run("hex");
  await expect(view.locator('.written[title^="$90"]')).toHaveCount(0);
  await expect.poll(async () => (await rowsOf(view)).find((row) => row[1] === "base")[2]).toBe("$0010");
});

test("the return stack shows words, loops and parked cells, and the processor its state", async ({ forth }) => {
  await forth.open();
  await forth.run(": inner 77 >r r> drop ; never-native : outer 5 2 do inner loop ;");
  const returns = await openView(forth, "Return stack");
  const processor = await openView(forth, "Processor");
  await stepTo(forth, "outer", 7);
  const held = async () => (await rowsOf(returns)).map((row) => row.slice(1).join(" "));
  await expect.poll(held).toEqual(["cell 77", "call inner", "loop index 2, limit 5", "call outer"]);

  const { pc } = await forth.page.evaluate(() => playground.forth.registers());
  const address = pc.toString(16).toUpperCase().padStart(4, "0");
  await expect(processor.locator(".registers dd").first()).toHaveText(`$${address}`);
  await expect(processor.locator(".current")).toContainText(new RegExp(`^${address}.*r>`));
  await expect(processor.locator(".cycles dd").first()).toHaveText(/^[1-9]\d*$/);
});

test("the trace has a row for each word, even after a run at full speed, and can be copied", async ({
  forth,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await forth.open();
  await forth.run("1 drop");
  await forth.run("3 4 swap - .");
  const view = await openView(forth, "Trace");
  const rows = (await rowsOf(view)).map((row) => row.slice(0, 3).join("|"));
  expect(rows).toEqual(["1|1|", "drop||", "3|3|", "4|3 4|", "swap|4 3|", "-|1|", ".||1 "]);
  await forth.press("Copy line");
  await view.getByText("Copied").waitFor();
  const copied = (await page.evaluate(() => navigator.clipboard.readText())).split("\n");
  expect(copied[0]).toBe("| Word | Stack after | Prints | Cycles |");
  expect(copied[4]).toMatch(/^\| swap \| 4 3 {9}\| {8}\| [\d,]+ +\|$/);
  expect(copied).toHaveLength(8);
});

test("a copied trace stays text in Markdown", async ({ forth, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await forth.open();
  await forth.run("1 constant *a* 2 constant <b> 3 constant `c 4 constant _|_");
  await forth.run("*a* <b> `c _|_");
  const view = await openView(forth, "Trace");
  await forth.press("Copy line");
  await view.getByText("Copied").waitFor();
  const rows = (await page.evaluate(() => navigator.clipboard.readText())).split("\n").slice(2, 6);
  const words = rows.map((row) => row.slice(2).split(" | ")[0].trim());
  expect(words).toEqual(["`*a*`", "`<b>`", "`` `c ``", "\\_\\|\\_"]);
});

test("the trace shows a word that took no cycles at once, and each row is one line", async ({ forth, page }) => {
  await forth.open();
  await forth.run(`: t 3 4 swap ." ${"long ".repeat(9)}" ; ${"12345 ".repeat(20)}`);
  const view = await openView(forth, "Trace");
  await stepTo(forth, "t", 1);
  for (const word of ["3", "4", "swap", '." long']) {
    await page.keyboard.press("PageDown");
    expect((await rowsOf(view)).at(-1)[0]).toContain(word);
  }
  const heights = await view.locator("tbody tr").evaluateAll((rows) => rows.map((row) => row.offsetHeight));
  expect(Math.max(...heights)).toBeLessThan(1.2 * Math.min(...heights));
  expect(await view.locator(".panel-body").evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0);
});

test("each task's stack is shown, and the pile stays with the console's", async ({ forth, page }) => {
  await forth.open();
  await forth.run("require tasks : worker 5 6 begin pause again ;");
  await forth.enter("assign worker 1 to-task 1 activate 9");
  await expect(page.locator("#panel-stack .tasks div")).toHaveText([/^Console9$/, /^Task 15 6$/]);
  for (let look = 0; look < 5; look++) expect(await forth.stack()).toEqual([9]);
});

test("in a low window the stack's cells shrink, and the top stays in view", async ({ forth, page }) => {
  await forth.open();
  await forth.run("1 2 3 4 5 6 7 8 9 10");
  const top = page.locator("#panel-stack .top");
  for (const [height, cellHeight] of [
    [400, 38],
    [768, 52],
  ]) {
    await page.setViewportSize({ width: 1366, height });
    await expect(top).toHaveCSS("height", `${cellHeight}px`);
    await expect(top).toBeInViewport({ ratio: 1 });
  }
});
