// The stack tells the story of each step.
import { expect, test } from "./fixtures";
import { faultsInViews, openView, stepTo } from "./viewing";

/** Presses a key. For each token, returns its text and what lies under it as it starts and as it lands. */
async function journeys(page, key) {
  // Steps in quick succession are not acted out.
  await page.waitForTimeout(300);
  return page.evaluate(async (key) => {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await Promise.resolve();
    return Array.from(document.querySelectorAll(".flight .token"), (token) => {
      const [flight] = token.getAnimations();
      const placeAt = (part) => {
        flight.currentTime = part * flight.effect.getTiming().duration;
        const { x, y, width, height } = token.getBoundingClientRect();
        const under = document.elementFromPoint(x + width / 2, y + height / 2);
        const name = under.closest("li")?.querySelector(".address, strong")?.textContent;
        return name ?? under.closest("section").ariaLabel;
      };
      return `${token.textContent}: ${placeAt(0)} to ${placeAt(0.99)}`;
    }).sort();
  }, key);
}

test("the cells that rot takes are named, then travel, and travel back", async ({ forth, page }) => {
  await forth.open();
  await stepTo(forth, "1 2 3 rot + +  +", 3);
  await expect(page.locator(".taken")).toHaveText(["c", "b", "a"]);
  expect(await journeys(page, "PageDown")).toEqual(["1: $76 to $72", "2: $74 to $76", "3: $72 to $74"]);
  await expect(page.locator(".story")).toHaveText("rot turned 1 2 3 into 2 3 1.");
  await forth.expectStack([2, 3, 1]);
  expect(await faultsInViews(page)).toEqual([]);
  expect(await journeys(page, "PageUp")).toEqual(["1: $72 to $76", "2: $76 to $74", "3: $74 to $72"]);
  await page.keyboard.press("PageDown");
  expect(await journeys(page, "PageDown")).toEqual(["1: $72 to $74", "3: $74 to $74"]);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".story")).toHaveText("+ needs 2 cells, and will find 1.");
});

test("cells go to and from their views, and a closed view is offered", async ({ forth, page }) => {
  await forth.open();
  await forth.run("variable v : t >r r> v ! v @ ;");
  await stepTo(forth, "42 t", 3);
  await forth.press("Show Return stack");
  await openView(forth, "Memory");
  expect(await journeys(page, "PageDown")).toEqual(["42: Return stack to $76"]);
  expect(await journeys(page, "PageUp")).toEqual(["42: $76 to Return stack"]);
  for (let step = 0; step < 2; step++) await page.keyboard.press("PageDown");
  expect(await journeys(page, "PageDown")).toContain("42: $76 to v");
  await page.keyboard.press("PageDown");
  expect(await journeys(page, "PageDown")).toContain("42: v to $76");
});

test("the end of each round of a loop is told", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": t 9 0 do 2 0 do loop 5 +loop ;");
  await stepTo(forth, "t", 7);
  for (const told of [/^loop went .* index 1\.$/, /^loop .* ended the loop\.$/, /^5 went/, /^\+loop .* index 5\.$/]) {
    await page.keyboard.press("PageDown");
    await expect(page.locator(".story")).toHaveText(told);
  }
});

test("a defining word is followed from create to its child's data", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": unit create , does> @ * ;");
  const memory = await openView(forth, "Memory");
  await stepTo(forth, "60 unit hours 2 hours", 3);
  await expect(page.locator(".story")).toHaveText("create made the word hours.");
  expect(await journeys(page, "PageDown")).toEqual(["60: $76 to hours"]);
  await page.keyboard.press("PageDown");
  await expect(memory).toContainText("does> @ * ;");
  await page.keyboard.press("PageDown");
  expect((await journeys(page, "PageDown"))[0]).toMatch(/^\d+: hours to \$74$/);
});

test("with reduced motion nothing moves, and arrows stay until the next step", async ({ forth, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await forth.open();
  await stepTo(forth, "1 2 3 rot swap 4", 3);
  expect(await journeys(page, "PageDown")).toEqual([]);
  expect(await page.evaluate(() => document.querySelector("main").getAnimations({ subtree: true }))).toEqual([]);
  await expect(page.locator(".arrows.still path")).toHaveCount(3);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".arrows.still path")).toHaveCount(2);
  await forth.press("Close Stepper");
  await expect(page.locator(".arrows.still path, .taken")).toHaveCount(0);
});

test("a cell that the optimiser holds is a cell, unless the truth is asked for", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": t 9 7 do i . loop ;");
  await stepTo(forth, "t", 5);
  const [stack, cell] = [page.getByRole("region", { name: "Data stack" }), page.getByTestId("stack-cell")];
  await forth.expectStack([7]);
  await expect(stack).not.toContainText("optimiser");
  await expect(cell.locator(".box")).toHaveCSS("border-style", "solid");
  await openView(forth, "Zero page");
  await expect(cell.locator(".box")).toHaveCSS("border-style", "dashed");
  await expect(stack).toContainText("X = $78");
  await forth.press("Close Zero page");
  await expect(cell.locator(".box")).toHaveCSS("border-style", "solid");
  await page.getByLabel("Detail").selectOption("Exact");
  await expect(stack.getByText("optimiser")).toBeVisible();

  await page.getByLabel("Detail").selectOption("Plain");
  await forth.reload();
  await forth.run("258");
  await expect(cell).toHaveText("258", { useInnerText: true });
});
