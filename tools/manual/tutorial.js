// Follows the tutorial in a browser, typing its own examples. The manual's test and its pictures both use this.
import { expect } from "@playwright/test";
import { Lexer } from "marked";
import { read } from "./markdown.js";

/** The steps in `3 4 squares` that lead to its `swap`. */
const STEPS_TO_SWAP = 7;

/** The lines of each section's examples, by the section's heading. */
function readExamples() {
  const examples = {};
  let heading;
  for (const { type, text } of Lexer.lex(read("docs/tutorial/first-steps.md").toString())) {
    if (type === "heading") heading = text;
    if (type === "code") examples[heading] = [...(examples[heading] ?? []), ...text.split("\n")];
  }
  return examples;
}

/** How many colours the display shows, its border and background included. */
function countColours(page) {
  return page.getByTestId("display").evaluate((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });
}

/** `page` is a playground that has just been opened. `picture(name)` is awaited wherever the tutorial has one. */
export async function followTutorial(page, picture = async () => {}) {
  const examples = readExamples();
  const terminal = page.getByTestId("terminal");
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const atPrompt = async () => {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.locator("body[data-activity=prompt]").waitFor();
  };
  const enter = async (line) => {
    await terminal.locator("textarea").focus();
    await page.keyboard.type(`${line.split("⇒")[0].trim()}\n`);
  };
  const run = async (lines) => {
    for (const line of lines) {
      await enter(line);
      await atPrompt();
    }
  };
  const stack = () => page.getByTestId("stack-cell").evaluateAll((cells) => cells.map((cell) => +cell.dataset.value));
  const expectStack = (...values) => expect.poll(async () => (await stack()).sort((a, b) => a - b)).toEqual(values);

  await atPrompt();
  const [sum, ...moreSums] = examples["Add two numbers"];
  await run([sum]);
  await expectStack(5);
  await picture("sum");

  await run([...moreSums, ...examples["Make a mistake"]]);
  await expect(page.getByTestId("remark").getByRole("button", { name: "Try it" })).toHaveAttribute("title", "2 3 +");
  await picture("remark");

  await run(examples["Teach Forth a word"]);
  await press("Stepper");
  await page.getByText("Ready to step").first().waitFor();
  await enter(examples["Watch it run"][0]);
  await page.locator("#panel-step mark").waitFor();
  for (let step = 0; step < STEPS_TO_SWAP; step++) await press("Step");
  await expect(page.locator("#panel-step mark")).toHaveText("swap");
  await expectStack(3, 16);
  await picture("step");
  await press("Stepper");
  await expect(terminal).toContainText(/\.\s25\s/);

  await run([...examples["Repeat yourself"], ...examples["Draw something"]]);
  await expect(page.getByTestId("display")).toBeVisible();

  await press("Editor");
  await page.getByRole("textbox", { name: "File text" }).fill(examples["Write a program"].join("\n"));
  await press("Run");
  await expect.poll(() => countColours(page)).toBe(8);
  await atPrompt();
  await picture("flower");

  await press("Share");
  const link = page.getByRole("textbox", { name: "Link", exact: true });
  await expect(link).toHaveValue(/#/);
  await expect(page.getByRole("button", { name: "Copy", exact: true })).toBeVisible();
  await picture("share");

  const friend = await page.context().newPage();
  await friend.goto(await link.inputValue());
  await expect.poll(() => countColours(friend)).toBe(8);
  await friend.getByRole("button", { name: "See the source" }).click();
  await expect(friend.getByRole("button", { name: "Keep", exact: true })).toBeVisible();
  await friend.close();
}
