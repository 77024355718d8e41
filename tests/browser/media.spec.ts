// The display's panel, the joystick and paddles, and the speaker.
import { expect, test } from "./fixtures";

const BORDER = 16;
const [BLACK, RED, GREEN] = ["0,0,0", "192,56,52", "72,176,80"];
const quickly = { intervals: [20, 50, 100] };

const display = (page) => page.getByTestId("display");

function expectPixel(page, x, y, colour) {
  const read = (canvas, [x, y]) => canvas.getContext("2d").getImageData(x, y, 1, 1).data.slice(0, 3).join();
  return expect.poll(() => display(page).evaluate(read, [x + BORDER, y + BORDER]), quickly).toBe(colour);
}

/** Where on the page a pixel of the screen is. */
async function pagePoint(page, x, y) {
  const box = await display(page).boundingBox();
  const scale = Math.min(box.width / (320 + 2 * BORDER), box.height / (200 + 2 * BORDER));
  return { x: box.x + box.width / 2 + (x - 160) * scale, y: box.y + box.height / 2 + (y - 100) * scale };
}

/** Runs a program that keeps the joystick and both paddles on the stack. */
async function watchControls(forth) {
  await forth.open();
  await forth.run("require graphics.fs");
  await forth.enter(": t begin 1 joystick 0 paddle 1 paddle frame drop 2drop again ; t");
  await expect(forth.page.getByText("Steer: arrow keys")).toBeVisible();
}

const near = (value) => expect.closeTo(value, -0.7);

test("the panel loads on first use, survives a reload, and goes with Reset", async ({ forth, page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await forth.open();
  await forth.run("require graphics.fs require sound.fs");
  expect(fetched.filter((url) => /display|sound.*js/.test(url))).toEqual([]);
  await expect(display(page)).toHaveCount(0);

  await forth.run("2 ink 10 20 plot 5 border");
  await expect(display(page)).toBeVisible();
  await expectPixel(page, 10, 20, RED);
  await expectPixel(page, 11, 20, BLACK);
  await expectPixel(page, -1, 0, GREEN);
  await expect(page.locator(".xterm-helper-textarea")).toBeFocused();

  await forth.press("Close Display");
  await forth.run("5 ink 11 20 plot");
  await expect(display(page)).toBeHidden();
  await forth.chooseFromMenu("Display");
  await expectPixel(page, 11, 20, GREEN);

  await forth.saved();
  await forth.reload();
  await expectPixel(page, 10, 20, RED);

  await forth.press("Reset");
  await expect(display(page)).toBeHidden();
  await forth.run("require graphics.fs 2 ink 0 0 plot");
  await expectPixel(page, 0, 0, RED);
  await expectPixel(page, 10, 20, BLACK);
});

test("arrow keys steer a program, and edit the line again once it stops", async ({ forth, page }) => {
  await watchControls(forth);
  await page.keyboard.down("ArrowRight");
  await page.keyboard.down("ArrowUp");
  await page.keyboard.down(" ");
  await forth.expectStack([8 + 1 + 16, 255, 0]);
  await page.keyboard.up("ArrowUp");
  await page.keyboard.up(" ");
  await forth.expectStack([8, 255, 0]);
  await page.keyboard.up("ArrowRight");
  await forth.expectStack([0, 255, 0]);

  await page.keyboard.press("Control+c");
  await forth.ready();
  await page.keyboard.type("13 .");
  for (let left = 0; left < 3; left++) await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("2\n");
  await forth.expectText(/123 \. 123 {2}ok/);
});

test("the pointer is the paddles, a press fires, and a drag is the stick", async ({ forth, page }) => {
  await watchControls(forth);
  const start = await pagePoint(page, 80, 150);
  await page.mouse.move(start.x, start.y);
  await forth.expectStack([0, near(64), near(191)]);
  await page.mouse.down();
  await forth.expectStack([16, near(64), near(191)]);
  const end = await pagePoint(page, -8, 150);
  await page.mouse.move(end.x, end.y);
  await forth.expectStack([4, 0, near(191)]);
  await page.mouse.up();
  await forth.expectStack([0, 0, near(191)]);
  await expect(page.locator(".xterm-helper-textarea")).toBeFocused();
});

test("one finger steers while another fires", async ({ forth, page, context }) => {
  await watchControls(forth);
  const devtools = await context.newCDPSession(page);
  const touch = (type, ...touchPoints) => devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
  const finger = async (id, x, y) => ({ id, ...(await pagePoint(page, x, y)) });
  await touch("touchStart", await finger(0, 240, 50));
  await forth.expectStack([16, near(191), near(64)]);
  await touch("touchMove", await finger(0, 240, 100));
  await forth.expectStack([2, near(191), near(128)]);
  await touch("touchStart", await finger(0, 240, 100), await finger(1, 20, 20));
  await forth.expectStack([2 + 16, near(191), near(128)]);
  await touch("touchEnd");
  await forth.expectStack([0, near(191), near(128)]);
});

const expectHeard = (page, hertz) =>
  expect.poll(() => page.evaluate(() => window.heard()), quickly).toEqual(expect.closeTo(hertz, -1.2));

/** Gives the page a `heard()`: the loudest frequency that goes to the speakers, or 0 for silence. */
function listen() {
  const connect = AudioNode.prototype.connect;
  let analyser = null;
  AudioNode.prototype.connect = function (target) {
    if (target instanceof AudioDestinationNode) {
      analyser = new AnalyserNode(this.context, { fftSize: 8192, smoothingTimeConstant: 0 });
      connect.call(this, analyser);
    }
    return connect.call(this, target);
  };
  window.heard = () => {
    if (!analyser) return undefined;
    const decibels = new Float32Array(analyser.frequencyBinCount);
    analyser.getFloatFrequencyData(decibels);
    const peak = Math.max(...decibels);
    return peak < -80 ? 0 : (decibels.indexOf(peak) * analyser.context.sampleRate) / analyser.fftSize;
  };
}

test("a note reaches the speakers, and Mute, Stop and Reset each silence it", async ({ forth, page }) => {
  await page.addInitScript(listen);
  await forth.open();
  await forth.run("require sound.fs 15 volume 15 1 sustain 15 1 release 440 hz 1 freq 17 1 wave");
  await expectHeard(page, 440);
  await forth.press("Mute");
  await expectHeard(page, 0);
  await forth.press("Unmute");
  await expectHeard(page, 440);
  await forth.press("Stop");
  await expectHeard(page, 0);
  await forth.run("81 1 note-on 17 1 wave");
  await expectHeard(page, 880);
  await forth.press("Reset");
  await expectHeard(page, 0);
});

test("a key that a program asks about is held and not typed, and other keys are typed", async ({ forth, page }) => {
  await forth.open();
  await forth.run("require arcade.fs");
  await forth.enter(": t begin 'w' key-held? fire2? key? 0= while frame 2drop repeat key ; t");
  await expect(page.getByText("Steer: arrow keys")).toBeVisible();
  await page.keyboard.down("w");
  await forth.expectStack([65535, 0]);
  await page.keyboard.down("x");
  await forth.expectStack([65535, 65535]);
  await page.keyboard.up("w");
  await forth.expectStack([0, 65535]);
  await page.keyboard.press("q");
  await forth.ready();
  await forth.expectStack([0, 65535, 113]);
});

test("a slow machine shows whole frames, and what it has drawn since when it stops", async ({ forth, page }) => {
  await forth.open();
  await forth.run("require graphics.fs");
  await forth.enter(": t 5 ink 0 0 plot frame 2 ink 0 0 plot begin again ; t");
  await expectPixel(page, 0, 0, GREEN);
  await page.keyboard.press("Control+c");
  await expectPixel(page, 0, 0, RED);
});

test("a tune goes on at the prompt, until Ctrl-C", async ({ forth, page }) => {
  await page.addInitScript(listen);
  await forth.open();
  await forth.run('require arcade.fs 700 tune: t notes" a4 a5" t 1 loop-tune');
  for (const hertz of [440, 880, 440]) await expectHeard(page, hertz);
  await page.keyboard.press("Control+c");
  await expectHeard(page, 0);
});
