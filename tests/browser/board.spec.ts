// A breadboard computer in the page: its pane, choosing it, and stepping on it.
import { readFileSync } from "node:fs";
import { expect, fileLink, test } from "./fixtures";

const STOPWATCH = readFileSync("forth_code/examples/stopwatch.fs", "utf8");
const HELLO = `require board\n: main lcd-init 2 port-a outputs 2 port-a high s" Hello" lcd-type ." sent" ;\nmain`;

const partsOf = (page) => {
  const board = page.getByRole("region", { name: "Board" });
  return {
    board,
    lcd: board.getByTestId("lcd"),
    led: (pin) => board.getByTestId(`led-${pin}`),
    push: (name) => board.getByRole("button", { name, exact: true }),
  };
};

test("a board's program on the simulator offers a board, where it runs and its buttons work", async ({
  forth,
  page,
}) => {
  const { board, lcd, led, push } = partsOf(page);
  await forth.open(fileLink(STOPWATCH));
  await forth.press("Switch to breadboard");
  await expect(lcd).toHaveText(/Stopwatch\s+0\.0/);
  await push("CA1").click();
  await expect(led("PA1")).toHaveAttribute("data-glow", "1");
  await page.keyboard.press("a");
  await page.keyboard.down("0");
  await expect(push("PA0")).toHaveAttribute("aria-pressed", "true");
  await expect(lcd).toHaveText(/Stopwatch\s+0\.0/);
  await page.keyboard.up("0");

  await forth.press("Keep");
  await forth.press("Share");
  const link = page.getByRole("textbox", { name: "Link", exact: true });
  await expect(link).toHaveValue(/#/);
  const reader = await forth.newTab(new URL(await link.inputValue()).hash);
  await expect(partsOf(reader.page).lcd).toContainText("Stopwatch");
  await reader.page.close();
  await forth.saved();
  await forth.reload();
  await expect(board.getByRole("combobox")).toHaveValue("breadboard");
});

test("changing the board keeps the console's words, and so does a reload", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": sq dup * ;");
  await forth.chooseFromMenu(/^Board/);
  await forth.press("eater");
  await forth.notice("now runs on eater").waitFor();
  await forth.run("require board  lcd-init  7 sq ' . on-lcd");
  await expect(partsOf(page).lcd).toContainText("49");
  await forth.saved();
  await forth.reload();
  await forth.run("8 sq");
  await forth.expectStack([64]);
});

test("Run the ROM starts the image alone, and Stop goes back to Forth", async ({ forth, page }) => {
  const { lcd, push } = partsOf(page);
  await forth.open(`${fileLink(HELLO)}&board=eater`);
  await forth.expectText(/sent ok/);
  await push("Run the ROM").click();
  await forth.notice("as it would be burnt").waitFor();
  await expect(lcd).toContainText("Hello");
  await push("Reset").click();
  await forth.expectText(/sent\s*sent$/);
  await forth.press("Stepper");
  await forth.press("Back");
  await expect(page.locator("#panel-step")).toContainText(/At \$[89A-F]\w{3}.*Next: /);
  await forth.press("Stepper");
  await forth.press("Back to Forth");
  await forth.run("' main 0<>");
  await forth.expectStack([65535]);
});

test("a warning names its word, and going back to it takes the LEDs and the views along", async ({ forth, page }) => {
  const { led } = partsOf(page);
  const source = "require board\n: main 2 port-a outputs 2 port-a high 50 ms\n 0 $4000 c! 2 port-a low 50 ms ;\nmain";
  await forth.open(`${fileLink(source)}&board=breadboard&views=chips,pins`);
  await expect(forth.notice("At “c!” in “main”, main.fs line 3")).toBeVisible();
  await forth.ready();
  await expect(led("PA1")).toHaveAttribute("data-glow", "0");
  await forth.press("Go back to it");
  await page.evaluate(() => window.playground.panel("board").open());
  await expect(led("PA1")).toHaveAttribute("data-glow", "1");
  await page.evaluate(() => window.playground.panel("chips").open());
  await expect(page.getByRole("row", { name: /^DDRA / })).toContainText("00000010");
  await page.evaluate(() => window.playground.panel("pins").open());
  await expect(page.getByRole("region", { name: "Pins" }).getByRole("listitem").filter({ hasText: "PA1" })).toHaveText(
    /^PA11/,
  );
});

test("a wrong board, and a program that is too big, each say so", async ({ forth }) => {
  await forth.open("#board=kim&run=1");
  await expect(forth.notice("There is no board “kim”")).toContainText("eater");
  await forth.open(`${fileLink("create table 20000 allot")}&board=eater`);
  await expect(forth.notice("too big for eater")).toBeVisible();
});

test("the lesson's examples run on a board, and leave the learner's project as it is", async ({ forth, page }) => {
  await forth.open("#course=board");
  await page.getByRole("region", { name: "Lessons" }).getByRole("button", { name: /^Run/ }).first().click();
  await expect(partsOf(page).led("PA1")).toHaveAttribute("data-glow", "1");
  await page.goBack();
  await forth.expectProject("Home");
  await expect(partsOf(page).board).toBeHidden();
});
