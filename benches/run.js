// How long Run takes, from the key to the first thing that the changed program draws.
import { settled } from "./browser.js";
import { atMost } from "./table.js";

const RUNS = 21;
const LINES = 200;

/** Definitions of three lines, each calling the one before, and then a box in the colour `ink`. */
function program(ink) {
  const word = (n) => [
    `: shape${n} ( x y -- )  \\ a part of the picture`,
    `  2dup plot ${n} + dup 100 > if 2/ else 3 + then`,
    `  4 0 do 2dup i + plot loop ${n > 0 ? `shape${n - 1}` : "2drop"} ;`,
  ];
  const words = Array.from({ length: (LINES - 2) / 3 }, (_, n) => word(n));
  return ["require graphics", ...words.flat(), `${ink} ink 0 0 320 200 box`].join("\n");
}

/** In the page. `bench.drawn` resolves to the time from Enter to the frame with a new colour in the middle. */
function watchDisplay() {
  const colour = () => {
    const canvas = document.querySelector("[data-testid=display]");
    return canvas
      ?.getContext("2d")
      .getImageData(canvas.width / 2, canvas.height / 2, 1, 1)
      .data.slice(0, 3)
      .join();
  };
  const stale = [colour(), undefined, "0,0,0"];
  bench.drawn = new Promise((resolve) => {
    const onKey = ({ key, timeStamp }) => {
      if (key !== "Enter") return;
      removeEventListener("keydown", onKey, true);
      const look = () =>
        stale.includes(colour()) ? requestAnimationFrame(look) : resolve(performance.now() - timeStamp);
      look();
    };
    addEventListener("keydown", onKey, true);
  });
}

/** `typed` is what the console has had before. */
function timeRuns(browser, what, typed = "") {
  return browser.playground(async (page) => {
    await settled(page);
    if (typed) await page.evaluate((text) => bench.type(text), typed);
    await page.getByRole("button", { name: "Editor", exact: true }).click();
    const times = [];
    for (let count = 0; count <= RUNS; count++) {
      await page.getByRole("textbox", { name: "File text" }).press("Control+a");
      await page.keyboard.insertText(program(2 + (count % 2)));
      await page.waitForTimeout(300);
      await page.evaluate(watchDisplay);
      await page.keyboard.press("Control+Enter");
      times.push(await page.evaluate(() => bench.drawn));
    }
    // The first Run also fetches the display.
    const ours = times.slice(1).sort((a, b) => a - b)[RUNS >> 1];
    return { what, unit: "ms", ours, value: atMost(150) };
  });
}

export async function run(browser) {
  return [
    await timeRuns(browser, `Run of ${LINES} lines, from the key to the picture`),
    await timeRuns(browser, "the same, with words at the console", "variable score\n: sq dup * ;\n"),
  ];
}
