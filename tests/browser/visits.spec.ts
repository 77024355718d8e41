// Whole visits of random actions. SEEDS=20 tries twenty of them.
import { expect, ForthPage, test } from "./fixtures";

const SEEDS = Number(process.env.SEEDS ?? 1);
const ACTIONS = 30;

const CONSOLE_LINES = [
  ": helper 7 ;",
  ": helper 8 ;",
  ": twice helper 2* ;",
  "variable score  3 score !",
  "variable score",
  "1 score +!",
  ': diary ." private" ;',
  "require toolbelt",
  "100 random constant secret",
  "2.5e",
  "fconstant ratio",
  "7",
  "0 pick constant seven",
  ": mine own 1+ ;",
  "hex",
  "oops",
  "include untitled.fs",
];
const PROGRAM_LINES = [
  ": own 5 ;  own .",
  "10 100 random + .",
  "helper .",
  "twice .",
  "1 score +!  score ?",
  "secret .",
  "seven .",
  "ratio f.",
  "variable score  score ?",
  ": helper 9 ;",
  "\\ diary score",
  '." require lib to play "',
  "3 4 + block 2 type",
];

/** Mulberry32. */
function chance(seed) {
  const below = (count) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) % count;
  };
  return { below, pick: (all) => all[below(all.length)] };
}

const myWords = ({ page }) => page.evaluate(() => window.playground.forth.my_words());
const projectOf = ({ page }) => page.evaluate(() => window.playground.workspace.project.id);

/** What the console shows from the program's line on, with the error if there is one. */
async function printed(forth, line) {
  await forth.page.waitForFunction(() => !window.playground.forth.is_in_run());
  await forth.ready();
  await forth.page.evaluate(() => new Promise((resolve) => window.playground.terminal.write("", resolve)));
  const text = await forth.text();
  expect(text).toContain(line);
  return text.slice(text.lastIndexOf(line) + line.length);
}

class Visit {
  /** By project: the text of each file, as the visitor has written it. */
  texts = new Map();
  log = [];

  constructor(forth, stranger, random) {
    Object.assign(this, { forth, tabs: [forth], stranger, random });
  }

  async files() {
    const id = await projectOf(this.forth);
    if (!this.texts.has(id)) this.texts.set(id, {});
    return this.texts.get(id);
  }

  async showEditor() {
    if (!(await this.forth.editor.isVisible())) await this.forth.press("Editor");
  }

  async type() {
    const line = this.random.pick(CONSOLE_LINES);
    this.log.push(line);
    await this.forth.run(line);
  }

  async edit() {
    const { forth, random } = this;
    const files = await this.files();
    const names = Object.keys(files).filter((name) => !name.startsWith("my-words"));
    await this.showEditor();
    if (names.length === 0 || (names.length === 1 && random.below(2))) await forth.press("New file");
    else
      await forth.page
        .getByRole("navigation", { name: "Files" })
        .getByText(random.pick(names), { exact: true })
        .click();
    const name = await forth.page.evaluate(() => window.playground.workspace.project.shown);
    const lines = Array.from({ length: 1 + random.below(3) }, () => random.pick(PROGRAM_LINES));
    const other = names.find((it) => it > name);
    if (other && random.below(2)) lines.unshift(`needs ${other}`);
    files[name] = lines.join("\n");
    this.log.push(`${name}: ${lines.join(" / ")}`);
    await forth.editor.fill(files[name]);
  }

  /** Two Runs agree, and leave My words alone. Resolves to the line, and to what it printed. */
  async run() {
    const { forth } = this;
    if (Object.keys(await this.files()).length === 0) await this.edit();
    await this.showEditor();
    const words = (await myWords(forth)).split(/\s+/);
    const results = [];
    for (const _ of [1, 2]) {
      await forth.runProgram();
      const line = await forth.page.evaluate(() => window.playground.lastRun.line);
      results.push([line, await printed(forth, line), await forth.stack()]);
    }
    expect(results[1]).toEqual(results[0]);
    expect((await myWords(forth)).split(/\s+/)).toEqual(words);
    return results[0];
  }

  /** The link prints for a stranger what it printed for its author. Resolves to its fragment. */
  async share() {
    const { forth, stranger } = this;
    const [line, text, stack] = await this.run();
    await forth.press("Share");
    const field = forth.page.getByRole("textbox", { name: "Link", exact: true });
    await expect(field).not.toHaveValue("");
    const { hash } = new URL(await field.inputValue());
    await forth.press("Close");
    await stranger.page.goto("about:blank");
    await stranger.open(hash);
    await stranger.expectText(line);
    expect([await printed(stranger, line), await stranger.stack()]).toEqual([text, stack]);
    expect(JSON.stringify(await stranger.files())).not.toContain("private");
    return hash;
  }

  async keep() {
    const { forth } = this;
    const hash = await this.share();
    const given = await this.stranger.files();
    await forth.page.goto("about:blank");
    await forth.open(hash);
    await forth.press("Keep");
    await expect(forth.page.getByRole("button", { name: "Keep", exact: true })).toHaveCount(0);
    this.texts.set(await projectOf(forth), given);
  }

  async reset() {
    await this.forth.press("Reset");
    await this.forth.ready();
  }

  async reload() {
    const words = await myWords(this.forth);
    await this.forth.reload();
    expect(await myWords(this.forth)).toBe(words);
  }

  async changeTab() {
    if (this.tabs.length === 1) this.tabs.push(await this.forth.newTab());
    this.forth = this.tabs.find((tab) => tab !== this.forth);
    await this.forth.page.bringToFront();
  }

  /** No stored text changes unasked. */
  async checkTexts() {
    await expect.poll(() => this.forth.files()).toEqual(await this.files());
    await this.forth.saved();
  }
}

const WEIGHTED = { type: 10, edit: 4, run: 2, share: 3, keep: 1, reset: 1, reload: 1, changeTab: 2 };
const CHOICES = Object.entries(WEIGHTED).flatMap(([action, weight]) => Array(weight).fill(action));

for (let seed = 1; seed <= SEEDS; seed++) {
  test(`random visit ${seed}: no text changes unasked, Runs agree, and links print the same`, async ({
    forth,
    browser,
  }) => {
    test.slow();
    const stranger = new ForthPage(await browser.newPage({ serviceWorkers: "block" }), forth.url);
    const visit = new Visit(await forth.open(), stranger, chance(seed));
    await forth.writeRow(7, 0, "ok");
    // Each action comes at least once, and the rest by chance.
    const actions = Object.keys(WEIGHTED);
    while (actions.length < ACTIONS) actions.splice(visit.random.below(actions.length), 0, visit.random.pick(CHOICES));
    for (const action of actions) {
      visit.log.push(`[${action}]`);
      try {
        await visit[action]();
        await visit.checkTexts();
      } catch (error) {
        error.message += `\nAfter:\n${visit.log.join("\n")}`;
        throw error;
      }
    }
    await stranger.page.close();
  });
}
