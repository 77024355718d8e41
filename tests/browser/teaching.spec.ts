// A teacher's journeys: write a lesson, hand it out, show a demonstration, and mark the class.
import { readFileSync } from "node:fs";
import { formats } from "../../www/wasm/tali.js";
import { codeLink, expect, ForthPage, test } from "./fixtures";
import { loadFormatsInNode } from "./wasm-in-node";

const fence = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n`;
const exercise = (task, checks, solution) =>
  `## Exercise\n\n${task}\n\n${fence("forth-checks", checks)}\n${solution ? `## Solution\n\n${fence("forth", solution)}\n` : ""}`;
const COURSE = [
  `# Doubling\n\n- one\n- two\n\n${fence("forth", ": double dup + ;\n21 double . => 42")}\n`,
  exercise("Define `quad`.", "3 quad -> 12\n0 quad -> 0", ": quad ( SECRET ) double double ;"),
  exercise("Define `oct`.", "1 oct -> 8", ": oct quad double ;"),
  `# Phrases\n\n${exercise("Add one.", "4 ... -> 5", "1 +")}`,
].join("");

const lessonLink = (markdown) => `#lesson=${encodeURIComponent(markdown)}`;
const linkIn = (page) => page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
const lessons = (page) => page.getByRole("region", { name: "Lessons" });

async function decodedLink(link) {
  await loadFormatsInNode();
  return formats.decode_link(new URL(link).hash);
}

async function stranger(browser, link) {
  const [url, hash] = link.split("#");
  return new ForthPage(await browser.newPage({ serviceWorkers: "block" }), url).open(`#${hash}`);
}

async function answer(forth, text) {
  await forth.page.getByLabel("Your answer").fill(text);
  await forth.press("Check");
  return forth.page.locator(".verdict:not(:empty)").textContent();
}

async function writeLesson(forth, markdown) {
  await forth.press("Lessons");
  await forth.press("Write a lesson");
  await expect(lessons(forth.page)).toContainText("Every example and solution works.");
  await forth.page.getByRole("textbox", { name: "File text" }).fill(markdown);
}

test("a teacher writes a course and hands it out, a pupil hands in, and the teacher marks it", async ({
  forth,
  page,
  browser,
}) => {
  await forth.open();
  await writeLesson(forth, COURSE.replace("=> 42", "=> 43").replace("quad double ;", "quad ;"));
  await expect(page.locator(".report li")).toHaveText([
    /Line 8: 21 double \. prints 42, and not 43/,
    /exercise 2 fails\. 1 oct leaves 4/,
  ]);
  await page.getByRole("textbox", { name: "File text" }).fill(COURSE);
  await expect(lessons(page)).toContainText("Every example and solution works.");
  await forth.press("Share");
  await expect(page.getByLabel("Leave out the solutions")).toBeChecked();
  await expect(page.locator("dialog .qr")).toBeVisible();
  const handedOut = await linkIn(page);
  await page.keyboard.press("Escape");

  const pupil = await stranger(browser, handedOut);
  await expect(lessons(pupil.page).getByRole("listitem")).toHaveText(["one", "two"]);
  await expect(lessons(pupil.page).getByText("Solution")).toHaveCount(0);
  await pupil.run(": twice 2 * ;");
  expect(await answer(pupil, ": quad twice twice ;")).toContain("twice is in your console");
  await pupil.press("Exercise 2");
  await pupil.page.getByLabel("Your answer").fill(": oct quad quad ;");
  await pupil.saved();
  await pupil.reload();
  await pupil.press("Hand in");
  await pupil.page.getByLabel("Your name").fill("=Pupil <b>1</b>");
  const dialog = pupil.page.getByRole("dialog");
  await dialog.getByRole("button", { name: "Copy into the box" }).first().click();
  await expect(dialog).toContainText("These do not pass yet: Doubling 2.");
  const handedIn = await linkIn(pupil.page);
  const [file] = await Promise.all([pupil.page.waitForEvent("download"), pupil.press("Download as a file")]);
  expect(readFileSync(await file.path(), "utf8")).toContain(handedIn);

  await forth.chooseFromMenu("Mark a class");
  await page.getByLabel("Pupils' links").fill(`Here is mine: <${handedIn}>.\nPupil 2: ${handedIn.slice(0, -30)}\n`);
  const table = page.locator("#panel-class tbody tr");
  await expect(table).toHaveText([/=Pupil <b>1<\/b>1✓✗$/, /Pupil 2.*(damaged|cut)/]);
  await page.locator("#panel-class input[type=file]").setInputFiles(await file.path());
  await pupil.page.close();
  await expect(page.locator("#panel-class")).toContainText("1 pupil checked. 1 link could not be read.");
  const [csv] = await Promise.all([page.waitForEvent("download"), forth.press("Download CSV")]);
  expect(readFileSync(await csv.path(), "utf8")).toContain(
    `"'=Pupil <b>1</b>",1,"right",": twice 2 * ;\n: quad twice twice ;","wrong"`,
  );

  await page.getByRole("button", { name: /Doubling 2: wrong/ }).click();
  for (const word of ["1", "oct", "quad"]) {
    await expect(page.locator("#panel-step mark")).toHaveText(word);
    await page.keyboard.press("PageDown");
  }
  expect(await forth.files()).toEqual({ "answer.fs": "\\ =Pupil <b>1</b>: Doubling 2\n: oct quad quad ;\n" });
  await forth.press("Close Class");
  await expect
    .poll(() => page.evaluate(() => playground.workspace.isHome && !playground.forth.knows("oct")))
    .toBe(true);
  await expect(lessons(page)).toContainText("Define quad");
});

test("one lesson of a course takes the earlier examples, whose words the stack checker knows too", async ({
  forth,
  page,
  browser,
}) => {
  const later = `# Later\n\n${exercise("Define `six` with `double`.", "1 six -> 6")}`;
  await forth.open(`${lessonLink(COURSE + later)}&course=3`);
  await expect(lessons(page)).toContainText("Define six");
  await forth.press("Share");
  await page.getByLabel("What to share").selectOption("lesson");
  const pupil = await stranger(browser, await linkIn(page));
  await expect(lessons(pupil.page).locator(".listing")).toContainText(": double dup + ;");
  expect(await answer(pupil, ": six ( n -- n ) dup double 3 * ;")).toContain("leaves 1 6");
  await expect(pupil.page.locator(".findings")).toContainText("six leaves two cells");
  await pupil.page.close();
});

test("solutions stay out of a link however the file is shared, unless the teacher asks", async ({ forth, page }) => {
  await forth.open();
  await writeLesson(forth, `${COURSE}# Solutions\n\nSECRET too.\n`);
  await forth.press("Close Lessons");
  const view = page.getByRole("region", { name: "What the pupil will see" });
  const shared = async () => JSON.stringify(await decodedLink(await linkIn(page)));
  await forth.press("Share");
  await expect(view).toContainText("Define quad");
  expect(await shared()).toMatch(/^(?!.*SECRET).*Define `quad`/);
  await page.getByLabel("Leave out the solutions").uncheck();
  await expect(view).toContainText("SECRET too");
  expect(await shared()).toContain("SECRET too");
  await page.keyboard.press("Escape");

  await forth.run(": mine 1 ;");
  await forth.press("Share");
  await page.getByLabel("What to share").selectOption("program");
  await page.getByText("Choose files and screens").click();
  await page.getByRole("checkbox", { name: "lesson.md" }).check();
  await expect(view).toContainText("Define quad");
  await expect(page.getByRole("button", { name: "Copy", exact: true })).toBeEnabled();
  expect(await shared()).toMatch(/^(?!.*SECRET).*Define `quad`/);
});

test("at a shared computer the next pupil starts afresh, and a pupil's link is marked on the lesson's link", async ({
  forth,
  page,
}) => {
  await forth.open(lessonLink(COURSE));
  await answer(forth, ": quad 4 * ;");
  await forth.press("Next exercise →");
  await answer(forth, ": oct quad double ;");
  await forth.press("Hand in");
  await page.getByLabel("Your name").fill("Pupil 1");
  const handedIn = await linkIn(page);
  await forth.saved();
  await forth.reload();
  await expect(lessons(page)).toContainText("These answers are Pupil 1's.");
  await forth.press("Start afresh");
  await expect(page.getByLabel("Your answer")).toHaveValue("");
  await forth.press("Undo");
  await forth.press("Exercise 1, solved");
  await answer(forth, ": quad 5 * ;");
  await expect(page.getByRole("button", { name: /^Exercise \d/ })).toHaveText(["1", "2"]);
  await forth.press("Start afresh");
  await answer(forth, ": quad ;");
  await forth.press("Hand in");
  await expect(page.getByLabel("Your name")).toHaveValue("");
  await page.keyboard.press("Escape");

  await page.goto(handedIn);
  await expect(page.locator("#panel-class tbody tr")).toHaveText([/Pupil 12✓✓$/]);
  await forth.press("Close Class");
  await forth.press("Close Lessons");
  await writeLesson(forth, COURSE.replace("0 quad -> 0", "0 quad -> 1"));
  await forth.chooseFromMenu("Mark a class");
  await expect(page.locator("#panel-class tbody tr")).toHaveText([/Pupil 1Not marked/]);
  await page.getByLabel("Which course").selectOption("lesson.md");
  await expect(page.locator("#panel-class tbody tr")).toHaveText([/Pupil 11✗✓$/]);
});

test("the frozen hand-in opens in the table, and stays there", async ({ forth, page }) => {
  await forth.open(`#${readFileSync(new URL("../samples/hand-in-v1.txt", import.meta.url), "utf8").trim()}`);
  await expect(page.locator("#panel-class tbody tr")).toHaveText([/Pupil 12✓✗✓$/]);
  await forth.saved();
  await forth.reload();
  await forth.chooseFromMenu("Mark a class");
  await expect(page.locator("#panel-class tbody tr")).toHaveCount(1);
});

test("a stranger's lesson stays text, runs on a scratch drive, and leaves with it", async ({ forth, page }) => {
  await forth.open();
  await forth.run(": mine 1 ; 65 1 block c! update flush");
  const markup = "<img src=x onerror=alert(1)> ![p](p.png) [link](javascript:alert(1)) <b>b</b>";
  const LINKS =
    "[bank.example](https://\u0435.example) https://example.org/a. [h](http://a.example) <https://a@b.example>";
  const text = `# ${markup}\n\n${markup}\n\n<script>alert(1)</script>\n\n${LINKS}\n\n${fence("forth-session", "[defined] mine . 1 block c@ . 66 1 block c! update flush")}`;
  await page.goto(forth.url + lessonLink(text + exercise(markup, "f -> 1")));
  await expect(lessons(page)).toContainText("<script>alert(1)</script>");
  await expect(page.locator(":is(#panel-lessons, #title-bar) :is(img, script, b)")).toHaveCount(0);
  const links = lessons(page).getByRole("link");
  await expect(links).toHaveText(["bank.example (xn--e1a.example)", "https://example.org/a"]);
  await expect(links.first()).toHaveAttribute("target", "_blank");
  await lessons(page).getByRole("button", { name: /^Run/ }).click();
  await forth.expectText(/flush 0 32 /);
  expect(await answer(forth, ": f 1 ;")).toMatch(/^Right/);
  await forth.openProject("Home");
  await expect(lessons(page).getByRole("heading", { name: "The stack" })).toBeVisible();
  expect(await forth.block(1)).toBe("A");
});

test("our lessons have addresses, which follow the learner and which Share gives", async ({ forth, page }) => {
  await forth.open("#course=turtle");
  await expect(lessons(page).getByRole("heading", { name: "The turtle" })).toBeVisible();
  await page.getByLabel("Lesson", { exact: true }).selectOption({ index: 2 });
  await forth.press("Share");
  expect([await linkIn(page), page.url()]).toEqual(Array(2).fill(`${forth.url}#course=words`));
  expect(await page.evaluate(() => playground.workspace.isHome)).toBe(true);
});

test("with step, any link opens paused before the first word of its line", async ({ forth, page }) => {
  const file = `#file=${encodeURIComponent(": sq dup * ;")}`;
  for (const [link, word] of [
    ["#step&run=3%204%20%2B", "3"],
    [`${codeLink(": sq dup * ;", "1 load 7 sq")}&step`, "1"],
    [`${file}&run=7%20sq&step`, "7"],
    [`${file}&step&embed`, "include"],
  ]) {
    await page.goto("about:blank");
    await forth.open(link);
    await expect(page.locator("#panel-step mark")).toHaveText(word);
    await forth.expectStack([]);
  }
});

test("the course ends with a game that the learner puts in a file, runs and shares", async ({
  forth,
  page,
  browser,
}) => {
  await forth.open("#course=game");
  for (const number of [1, 2, 3]) {
    await page.getByRole("button", { name: `Exercise ${number}` }).click();
    expect(await answer(forth, await lessons(page).locator("pre").textContent())).toMatch(/^Right/);
  }
  await forth.press("Put it all in a file");
  await page.getByRole("textbox", { name: "File text" }).press("Control+End");
  await page.keyboard.insertText("randomize play .( You caught ) .");
  await page.keyboard.press("Control+Enter");
  await forth.expectText(/You caught \d/);
  await forth.press("Share");
  const player = await stranger(browser, await linkIn(page));
  await expect(player.page.getByTestId("display")).toBeVisible();
  await player.expectText(/You caught \d/);
  await player.page.close();
});
