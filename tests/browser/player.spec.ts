// The player: a link with `play`, the gallery, and an exported page.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { faultsIn } from "./accessibility";
import { expect, ForthPage, fileLink, test } from "./fixtures";

/** Gathers in `seen` all the bits that the joystick has had. */
const GAME = `\\ Probe: it shows the <b>stick</b>.
require graphics  randomize  clg  variable seen  : game ;
: game begin 0 joystick seen @ or seen !  clg 5 ink 10 10 99 99 box frame again ;
game`;
/** More than the game takes between two readings. */
const CYCLES_OF_A_FRAME = 100_000;
const playLink = (source) => `#play&${fileLink(source).slice(1)}`;

const cycles = (page) => page.evaluate(() => window.playground.forth.cycles());

/** Waits until the joystick is given just these bits, and the game has had time to read them. */
async function expectJoystick(page, bits) {
  await page.evaluate(() => {
    const { forth } = window.playground;
    const set = Object.getPrototypeOf(forth).set_controls;
    forth.set_controls = (...given) => {
      window.joystick = given[0];
      set.apply(forth, given);
    };
  });
  await expect.poll(() => page.evaluate(() => window.joystick)).toBe(bits);
  const then = await cycles(page);
  await expect.poll(() => cycles(page)).toBeGreaterThan(then + CYCLES_OF_A_FRAME);
}

/** The box of the picture itself, which is centred in its canvas. */
const pictureBox = (page) =>
  page.getByTestId("display").evaluate((canvas) => {
    const box = canvas.getBoundingClientRect();
    const scale = Math.min(box.width / canvas.width, box.height / canvas.height);
    const [width, height] = [canvas.width * scale, canvas.height * scale];
    return { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2, width, height };
  });

const overlap = (a, b) =>
  Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 1 &&
  Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 1;

test("a game plays without the large downloads, and its source opens on the same machine", async ({ forth, page }) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url().replace(/#.*/, "")));
  await page.addInitScript(() => {
    window.gamepads = [null];
    navigator.getGamepads = () => window.gamepads;
  });
  await forth.open(playLink(GAME));
  await expect(page.getByRole("heading", { name: "Probe" })).toBeVisible();
  await expect(page.getByText("<b>stick</b>").first()).toBeVisible();
  await page.getByText("Arrow keys steer").waitFor({ state: "attached" });
  await expectJoystick(page, 0);
  expect(asked.filter((url) => /assets\/(terminal|editor|tools_bg)-/.test(url))).toEqual([]);
  expect((await pictureBox(page)).height).toBeGreaterThan(700);
  await expect(page.getByRole("button", { name: "Menu" })).toBeHidden();
  expect(await faultsIn(page, ["#player"])).toEqual([]);

  await page.keyboard.down("ArrowLeft");
  await expectJoystick(page, 4);
  await page.keyboard.up("ArrowLeft");
  await page.evaluate(() => window.gamepads.push({ axes: [0.1, -1], buttons: [{ pressed: true }] }));
  await expectJoystick(page, 1 + 16);
  await page.evaluate(() => window.gamepads.pop());
  await expectJoystick(page, 0);

  await forth.press("Mute");
  await forth.press("Full screen");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement?.id)).toBe("player");
  const before = await cycles(page);
  await forth.press("See the source");
  await expect(forth.editor).toContainText("variable seen");
  await expect(page.locator("#panel-display").getByTestId("display")).toBeVisible();
  expect(await cycles(page)).toBeGreaterThan(before);
  expect(page.url()).not.toContain("play&");
  await forth.press("Stop");
  await forth.run("seen @ .");
  await forth.expectText("seen @ . 21  ok");

  await forth.press("Play");
  await expect(page.getByRole("button", { name: "Unmute" })).toBeVisible();
  await forth.press("Restart");
  await page.locator("body[data-activity=sleeping]").waitFor();
  await forth.press("See the source");
  await forth.press("Stop");
  await forth.run("seen @ 100 + .");
  await forth.expectText("100 + . 100  ok");
});

test("a program that prints gets its console, as does one that fails after it has drawn", async ({ forth, page }) => {
  await forth.open(playLink(': ask ." Name? " pad 9 accept cr ." Hello " pad swap type ; ask'));
  await expect(page.locator("#player .xterm-helper-textarea")).toBeFocused();
  await page.keyboard.type("Ada\n");
  await forth.expectText("Hello Ada");
  await expect(page.getByRole("button", { name: "See the source" })).toBeVisible();

  await page.goto("about:blank");
  await forth.open(playLink("require graphics\n50 forward key emit nonsense"));
  await expect(page.getByTestId("display")).toBeVisible();
  await page.locator("body[data-activity=key]").waitFor();
  await expect(page.getByTestId("terminal")).toBeHidden();
  await page.keyboard.press("q");
  await expect(page.getByTestId("terminal")).toContainText("nonsense");
  await forth.expectText(/main\.fs q/);

  await page.goto("about:blank");
  await forth.open("#play&s1=damaged");
  await expect(page.getByTestId("notice")).toBeVisible();
  await forth.run("6 7 *");
  await forth.expectStack([42]);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 664 } });

  test("an older link that draws fills the screen either way up, with a pad beside it", async ({
    forth,
    page,
    context,
  }) => {
    await forth.open(fileLink(GAME));
    const [stick, fire] = [
      page.getByRole("img", { name: "Stick", exact: true }),
      page.getByLabel("Fire", { exact: true }),
    ];
    await expect(stick).toBeVisible();
    for (const [width, height] of [
      [360, 640],
      [844, 390],
      [915, 412],
      [390, 664],
    ]) {
      await forth.resize(width, height);
      const picture = await pictureBox(page);
      expect(Math.max(picture.width / width, picture.height / height)).toBeGreaterThan(0.97);
      for (const control of await page.locator("#player > :is(.actions, .buttons) button:visible, .stick").all()) {
        await expect(control).toBeInViewport({ ratio: 0.99 });
        expect(overlap(await control.boundingBox(), picture)).toBe(false);
      }
    }
    const [base, button] = [await stick.boundingBox(), await fire.boundingBox()];
    const fingers = await context.newCDPSession(page);
    const touchPoints = [
      { id: 1, x: base.x + base.width - 9, y: base.y + base.height / 2 },
      { id: 2, x: button.x + button.width / 2, y: button.y + button.height / 2 },
    ];
    await fingers.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints });
    await expectJoystick(page, 8 + 16);
    await fingers.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expectJoystick(page, 0);

    await forth.press("See the source");
    await expect(forth.editor).toBeVisible();
    await expect(page.getByRole("tab", { name: "Display" })).toBeVisible();
    await forth.reload();
    await expect(page.getByRole("button", { name: "Keep" })).toBeVisible();
  });

  test("each key that a game asks about has a button", async ({ forth, page }) => {
    const game = "require arcade clg : go begin frame bl key-held? drop 'z' key-held? until .\" Z is held\" ; go";
    await forth.open(playLink(game));
    const keys = page.getByRole("button", { name: /^Key / });
    await expect(keys).toHaveText(["Z", "Space"]);
    for (const [width, height] of [
      [844, 390],
      [360, 640],
    ]) {
      await forth.resize(width, height);
      for (const control of await page.locator("#player button:visible").all()) {
        await expect(control).toBeInViewport({ ratio: 0.99 });
        expect(overlap(await control.boundingBox(), await pictureBox(page))).toBe(false);
      }
    }
    await keys.first().tap();
    await forth.expectText("Z is held");
  });
});

test("the gallery and Share choose the player for a program that draws", async ({ forth, page }) => {
  await forth.open();
  await forth.run("7");
  await forth.press("Examples");
  await page.locator("[data-example=tree] > button").first().click();
  await expect(page.locator("#player").getByTestId("display")).toBeVisible();
  await expect(page.locator("#player .dock-tabs")).toHaveCount(0);
  await forth.press("Close the player");
  await forth.expectProject("Home");
  await forth.expectStack([7]);

  const link = page.getByRole("textbox", { name: "Link" });
  await forth.press("Share");
  await page.getByLabel("A line to run on opening").fill("require graphics 50 forward");
  await expect(link).toHaveValue(/#play&/);
  await page.getByLabel("A line to run on opening").fill("2 3 + .");
  await expect(link).toHaveValue(/#s1=/);
  await page.getByLabel("In the player").check();
  await expect(link).toHaveValue(/#play&/);
});

test("a program too long for a link becomes a page that plays from a disk", async ({ forth, page, context }, info) => {
  const noise = Array.from({ length: 400 }, (_, index) => `\\ ${(index * 2654435761).toString(36)}`).join("\n");
  const source = `\\ Tag </script> game: a test.\n${noise}\n\\ </script><!--\nrequire graphics  require sound
    s" level.bin" r/o open-file throw  pad 2 rot read-file throw .  pad c@ .  2e fsqrt f.  50 forward`;
  await forth.open();
  await forth.exportAs("Web page");
  await expect(forth.notice("no program to export")).toBeVisible();
  await page.evaluate(async () =>
    (await playground.workspace.files()).writeBytes("level.bin", Uint8Array.of(200, 255)),
  );
  await forth.openFiles({ "game.fs": source });
  await expect(forth.editor).toContainText("Tag");
  await forth.press("Share");
  const shared = await forth.downloaded(() => forth.press("Download it as a web page instead"));
  await page.keyboard.press("Escape");
  const exported = await forth.downloaded(() => forth.exportAs("Web page"));
  expect(exported.equals(shared)).toBe(true);
  await expect(forth.notice("tag-script-game.html")).toBeVisible();

  writeFileSync(info.outputPath("game.html"), exported);
  await context.setOffline(true);
  const played = await new ForthPage(page, pathToFileURL(info.outputPath("game.html")).href).open();
  await expect(page).toHaveTitle("Tag </script> game");
  await expect(page.getByTestId("display")).toBeVisible();
  await expect(page.getByTestId("terminal")).toContainText("2 200 1.414");
  await played.press("Restart");
  await played.expectText(/2 200 1\.414.*2 200 1\.414/s);
});
