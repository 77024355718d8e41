// The return after an update.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, ForthPage, test } from "./fixtures";
import { plant, readSample } from "./samples";
import { DIST } from "./server";

// tests/rust/my_words/releases.rs opens the samples of every release. Here the oldest and the newest are enough.
const frozen = readFileSync(new URL("../frozen.sha256", import.meta.url), "utf8");
const kept = Array.from(frozen.matchAll(/rom\/released\/(.+)\/tali\.bin/g), ([, folder]) => folder);
const releases = [kept[0], kept.at(-1)];
const todays = readFileSync(new URL("../../rom/tali.bin", import.meta.url));
const imageOf = (release) => readFileSync(new URL(`../../rom/released/${release}/tali.bin`, import.meta.url));

async function useWords(forth, score) {
  await forth.run("3 cube . score @ . 2 heights @ . greet space 10 scaled . on-screen . 2 block c@ emit");
  await forth.expectText(new RegExp(`27\\s${score}\\s44\\shello\\s25\\s9\\sZ\\s+ok$`));
}

test("the page shows the crate's version", async ({ forth, page }) => {
  const [, version] = readFileSync(new URL("../../Cargo.toml", import.meta.url), "utf8").match(/^version = "(.*)"/m);
  await forth.open();
  await forth.press("Menu");
  await expect(page.locator("#menu").getByText(`Version ${version}`)).toBeVisible();
});

test("the site keeps the files of every release, at addresses made from their content", () => {
  const assets = readdirSync(join(DIST, "assets")).map((name) => readFileSync(join(DIST, "assets", name)));
  const served = assets.map((bytes) => createHash("sha256").update(bytes).digest("hex"));
  for (const [line, hash] of frozen.matchAll(/^(\w+) +rom\/.*/gm)) expect(served, line).toContain(hash);
});

for (const release of releases) {
  test(`what release ${release} stored opens whole, and moves on`, async ({ forth, page }) => {
    const isOlder = !imageOf(release).equals(todays);
    await plant(forth, readSample(`releases/${release}-words.json`));
    await forth.open();
    await forth.expectStack([11, 65514, expect.any(Number)]);
    await useWords(forth, 42);
    await forth.enter(": spin 1 score +! begin again ;  43 score !  spin");
    await expect(page.locator("body")).toHaveAttribute("data-activity", "running");
    await forth.press("Stop");
    await forth.ready();
    await forth.run("require graphics  30 forward  : later score @ ;  5");
    await expect(page.getByRole("region", { name: "Display" })).toBeVisible();
    await forth.saved();
    await forth.reload();
    await useWords(forth, 44);
    await expect(forth.notice("There is a new Forth")).toHaveCount(Number(isOlder));

    await forth.press("Stepper");
    if (isOlder) {
      await forth.notice("Stepper needs the new Forth").getByRole("button", { name: "Move on" }).click();
      await expect(forth.notice("Your words are on the new Forth")).toBeVisible();
    }
    await expect(page.locator("#panel-step")).toBeVisible();
    await forth.press("Stepper");
    await useWords(forth, 44);
    await forth.run("later");
    await forth.expectStack([5, 44]);
    await forth.saved();
    await forth.reload();
    await expect(page.getByTestId("notice")).toHaveCount(0);
    await forth.chooseFromMenu("My words");
    await expect(page.getByRole("dialog")).toContainText(/: cube[\s\S]*variable score[\s\S]*: later score @ ;/);
    await page.keyboard.press("Escape");
    await forth.chooseFromMenu("Recover");
    await expect(page.getByRole("dialog").filter({ hasText: "earlier release" })).toHaveCount(Number(isOlder));
  });
}

test("the newest release's projects on a board open whole: our Forth, which moves on, and a ROM", async ({
  forth,
  page,
}) => {
  const release = kept.at(-1);
  await plant(forth, readSample(`releases/${release}-board.json`));
  await forth.open();
  await expect(page.getByTestId("lcd")).toContainText("Kept");
  if (!imageOf(release).equals(todays)) {
    await forth.press("Move on");
    await expect(forth.notice("Your words are on the new Forth")).toBeVisible();
  }
  await forth.enter("greet  start 30 ms stop-timer  score @  ticks @ 8 >");
  await forth.expectStack([42, 65535]);
  await expect(page.getByRole("combobox", { name: "Computer" })).toHaveValue("eater");

  const other = new ForthPage(await page.context().browser().newPage({ serviceWorkers: "block" }), forth.url);
  await plant(other, readSample(`releases/${release}-rom.json`));
  await other.open();
  await other.openProject("forth");
  await other.enter("sq");
  await other.expectStack([2401]);
  await other.page.close();
});

test("an older save with nothing in it starts on the new ROM", async ({ forth, page }) => {
  await plant(forth, readSample("releases/6bbd042c-nothing.json"));
  await forth.open();
  await forth.expectText(/2 2 \+ \. 4/);
  await forth.press("Stepper");
  await expect(page.locator("#panel-step")).toBeVisible();
  await expect(page.getByTestId("notice")).toHaveCount(0);
});

test("the first release's records are left as they are, for a copy of it at the same origin", async ({
  forth,
  page,
}) => {
  const sample = readSample("releases/6bbd042c-words.json");
  await plant(forth, sample);
  await forth.open();
  await forth.press("Move on");
  await expect(forth.notice("on the new Forth")).toBeVisible();
  await forth.saved();
  const stored = await page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await result(indexedDB.open("tali-playground"));
    return [database.version, await result(database.transaction("visits").objectStore("visits").getAllKeys())];
  });
  expect(stored).toEqual([1, sample.tables.visits.map(({ key }) => key)]);
});

test("without its ROM an older Forth waits, and a damaged one is rebuilt from its source", async ({ forth, page }) => {
  await plant(forth, readSample("releases/6bbd042c-words.json"));
  await page.route("**/*.bin", (route) => route.abort());
  await forth.open();
  await expect(forth.notice("could not be fetched")).toBeVisible();
  await page.unroute("**/*.bin");
  await forth.press("Try again");
  await forth.expectStack([11, 65514, expect.any(Number)]);
  await forth.saved();

  await page.evaluate(async () => {
    const { driveStore } = window.playground.workspace.drive;
    for (const name of (await driveStore.read("states")).keys()) driveStore.write("states", name, undefined);
  });
  await forth.saved();
  await forth.reload();
  await forth.press("Rebuild them from their source");
  await expect(forth.notice("on the new Forth")).toBeVisible();
  await useWords(forth, 42);
});

test("Run starts today's Forth for a console on an earlier release's, and Undo goes back there", async ({
  forth,
  page,
}) => {
  const isOlder = () => page.evaluate(() => window.playground.forth.is_older());
  await plant(forth, readSample(`releases/${releases[0]}-words.json`));
  await forth.open();
  await forth.press("Editor");
  await forth.press("New file");
  await forth.editor.fill("3 cube");
  await forth.runProgram();
  await forth.expectStack([27]);
  expect(await isOlder()).toBe(false);
  await expect(forth.notice("There is a new Forth")).toHaveCount(0);
  await forth.run("greet");
  await forth.expectText(/greet hello/);
  await forth.notice("Run has started the new Forth").getByRole("button", { name: "Undo" }).click();
  await expect.poll(isOlder).toBe(true);
  await useWords(forth, 42);
});
