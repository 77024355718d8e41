// Each job on each screen: no control is clipped, and every pane in sight has its least size.
import { readFileSync } from "node:fs";
import { expect, fileLink, test } from "./fixtures";
import { openView } from "./viewing";

const SCREENS = [
  [360, 640],
  [390, 664],
  [844, 390],
  [1024, 768],
  [1366, 680],
  [1920, 1080],
];
/** Width and height in pixels, as docs/guides/views.md states them. */
const LEAST = { Console: [352, 88], Editor: [448, 224], Display: [336, 256], Lessons: [304, 224], Memory: [336, 176] };
const LEAST_ON_A_PHONE = {
  Console: [330, 52],
  Editor: [330, 208],
  Display: [330, 208],
  Lessons: [304, 208],
  Memory: [330, 176],
};
const PROGRAM = `require graphics
variable score
: step ( n -- )  dup score +!  dup 2* swap plot ;
: line-up ( -- )  hrg clg  100 0 do i step loop ;
${"\\ More lines than any editor has room for.\n".repeat(40)}`;
const GAME = readFileSync(new URL("../../forth_code/examples/cavern.fs", import.meta.url), "utf8");

const CONTROLS = "button, select, input, a[href]";
const region = (page, name) => page.getByRole("region", { name, exact: true });

/** Controls that stick out of the window or of a box, unless scrolling a pane's own contents brings them into sight. */
const clippedControls = (page) =>
  page.locator(CONTROLS).evaluateAll((controls) =>
    controls
      .filter((control) => control.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
      .filter((control) => {
        const { left, right, top, bottom } = control.getBoundingClientRect();
        for (let box = control.parentElement; box; box = box.parentElement) {
          const { overflowX, overflowY } = getComputedStyle(box);
          if (/auto|scroll/.test(overflowY) && box.closest(".panel:not(#panel-step)")) return false;
          const isWindow = box === document.documentElement;
          if (overflowX === "visible" && !isWindow) continue;
          const frame = isWindow ? new DOMRect(0, 0, innerWidth, innerHeight) : box.getBoundingClientRect();
          if (Math.max(frame.left - left, right - frame.right, frame.top - top, bottom - frame.bottom) > 1) return true;
        }
        return false;
      })
      .map((control) => control.ariaLabel ?? control.textContent),
  );

async function tooSmallPanes(page) {
  const faults = [];
  const isPhone = Math.min(...Object.values(page.viewportSize())) < 400;
  for (const [name, [width, height]] of Object.entries(isPhone ? LEAST_ON_A_PHONE : LEAST)) {
    if (!(await region(page, name).isVisible())) continue;
    const box = await region(page, name).boundingBox();
    if (box.width + 1 < width || box.height + 1 < height) faults.push(`${name} is ${box.width} by ${box.height}`);
  }
  return faults;
}

async function expectRoom(page, job, ...inSight) {
  for (const name of inSight) await expect(region(page, name), `${job}: ${name}`).toBeVisible();
  await expect.poll(async () => [...(await clippedControls(page)), ...(await tooSmallPanes(page))], job).toEqual([]);
  for (const name of inSight) await expect(region(page, name), `${job}: ${name}`).toBeInViewport({ ratio: 0.99 });
}

async function enter(forth, line) {
  const field = forth.page.getByLabel("Line of Forth");
  if (!(await field.isVisible())) return forth.enter(line);
  await field.fill(line);
  await field.press("Enter");
  await field.blur();
}

for (const [width, height] of SCREENS) {
  test.describe(`at ${width} by ${height}`, () => {
    const isPhone = Math.min(width, height) < 400;
    test.use({ viewport: { width, height }, isMobile: isPhone, hasTouch: isPhone });

    test("a newcomer, a pupil, an author and a player each have room", async ({ forth, page }) => {
      await forth.open();
      await expectRoom(page, "the first screen", "Console", "Data stack");
      if (width < 400) expect(await page.locator(CONTROLS).filter({ visible: true }).count()).toBeLessThanOrEqual(13);
      await forth.press("Lessons");
      await expectRoom(page, "a lesson", "Lessons", "Console", "Data stack");
      await forth.press("Lessons");

      await forth.openFiles({ "main.fs": PROGRAM });
      await expectRoom(page, "writing", "Editor", "Console", "Data stack");
      await forth.runProgram();
      await enter(forth, "line-up");
      await expectRoom(page, "drawing", "Display", "Console", "Data stack");

      await openView(forth, "Memory");
      await forth.press("Stepper");
      await region(page, "Stepper").waitFor();
      await enter(forth, "7 step");
      await expectRoom(page, "a view", "Memory", "Stepper", "Data stack");
      await page.evaluate(() => playground.panel("editor").open());
      for (let step = 0; step < 3; step++) await forth.press("Step");
      await expect(page.locator(".next-word")).toBeInViewport();
      await expect(page.locator("#panel-step mark")).toBeHidden();
      await expectRoom(page, "stepping", "Editor", "Stepper", "Data stack");

      await page.goto(`${forth.url}${fileLink(GAME)}&run=include%20main.fs&play`);
      await page.locator("#player canvas").waitFor();
      await expect.poll(() => clippedControls(page)).toEqual([]);
      const canvas = await page.getByTestId("display").boundingBox();
      expect(Math.max(canvas.width / width, canvas.height / height)).toBeGreaterThan(0.75);
    });
  });
}

/** The visible texts whose type is smaller than `least` pixels. */
const smallTexts = (page, least) =>
  page.evaluate((least) => {
    const hasText = (box) => [...box.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
    const size = (box) => Number.parseFloat(getComputedStyle(box).fontSize) * box.currentCSSZoom;
    return [...document.querySelectorAll("body *")]
      .filter((box) => (hasText(box) || box.matches("select, input[type=text]")) && box.checkVisibility())
      .filter((box) => size(box) > 0 && size(box) < least)
      .map((box) => `${size(box)} px: ${box.outerHTML.slice(0, 80)}`);
  }, least);

test("in large type on a small projector, no text of any panel is under 20 px", async ({ forth, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await forth.open("#present");
  await forth.run("variable v : sq dup * ; 3 sq v");
  await forth.press("Stepper");
  await region(page, "Stepper").waitFor();
  await forth.enter("drop sq");
  await forth.press("Step");
  await forth.press("Step");
  const panels = await page.locator(".dock:not(#dock-bottom) > .panel[hidden]").all();
  for (const id of await Promise.all(panels.map((panel) => panel.getAttribute("id")))) {
    await page.evaluate((id) => playground.panel(id).open(), id.replace("panel-", ""));
    await expectRoom(page, id, "Data stack", "Console", "Stepper");
    expect((await smallTexts(page, 20)).slice(0, 5), id).toEqual([]);
    await page.evaluate((id) => playground.panel(id).close(), id.replace("panel-", ""));
  }
});
