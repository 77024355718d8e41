import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";
import { unzip, zip } from "./zips";

const LONG_LINE = "x".repeat(70);

test.beforeEach(({ forth }) => forth.open());

/** All that a zip must bring back. */
function stateOf({ page }) {
  return page.evaluate(async () => {
    const { workspace, forth } = window.playground;
    const files = await workspace.files();
    return {
      files: files.names().map((name) => [name, files.readBytes(name).join()]),
      screens: workspace.drive.screens().map(({ number, bytes }) => [number, bytes.join()]),
      drafts: [...workspace.drive.drafts].map(([number, { text }]) => [number, text]),
      facts: workspace.project.facts,
      words: forth.my_words(),
    };
  });
}

test("a project's zip is ordinary files, and opens as it was, also once another system has zipped it", async ({
  forth,
  page,
}) => {
  await forth.openFiles({ "größe.fs": ": size 3 ;\r\n", "my-words.fs": "a file of that name" });
  await expect(forth.editor).toContainText(": size");
  await page.evaluate(async () => {
    const { workspace } = window.playground;
    const files = await workspace.files();
    files.writeBytes("data.txt", Uint8Array.of(200, 1));
    for (const name of ["../up.fs", "/root.fs", "c:\\x", "lib/a.fs", "tali-project.json", ".DS_Store"])
      files.write(name, `I am ${name}`);
    workspace.project.line = "1 load";
  });
  await forth.writeRow(1, 0, ": one 1 ;");
  await forth.run("variable score  : bump 7 score +! ;");
  await forth.run("bump 300 block 1024 erase update flush");
  await forth.press("Screens");
  await forth.press("Next screen");
  await forth.editor.fill(LONG_LINE);
  const before = await stateOf(forth);
  const bytes = await forth.downloaded(() => forth.exportAs("Project"));
  const files = await unzip(bytes);
  expect(Object.keys(files).filter((path) => /^\/|(^|\/)\.\.\/|[:\\]/.test(path))).toEqual([]);
  expect(String(files["my-words-2.fs"])).toContain(": bump");
  expect([files["blocks.fb"].toString("latin1", 1024, 1033), [...files["data.txt"]]]).toEqual([": one 1 ;", [200, 1]]);

  const moved = (rename) => Object.fromEntries(Object.entries(files).map(([path, it]) => [rename(path), it]));
  const clutter = { "Home/": "", "__MACOSX/Home/._blocks.fb": "x", "Home/.DS_Store": "x" };
  const remade = [
    bytes,
    await zip({ ...clutter, ...moved((path) => `Home/${path}`.normalize("NFD")) }, { useUnicodeFileNames: false }),
    await zip(moved((path) => `Desktop/Home/${path}`.replaceAll("/", "\\"))),
  ];
  for (const [index, bytes] of remade.entries()) {
    await forth.openFiles({ "Home.zip": bytes });
    await forth.expectProject(`Home ${index + 2}`);
    expect(await stateOf(forth)).toEqual(before);
  }
  await forth.run("score @");
  await forth.expectStack([7]);

  await forth.openFiles({
    "edited.zip": await zip({ ...files, "my-words-2.fs": ": edited 9 ;\r\n: two one 1+ ;\r\n" }),
  });
  await expect(forth.notice("Their text is now the file my-words-2.fs")).toContainText(": two one 1+ ;");
  await forth.run("edited 1 load include my-words-2.fs two");
  await expect.poll(async () => (await forth.stack()).slice(-2)).toEqual([9, 2]);

  await forth.press("Projects");
  const all = await forth.downloaded(() => forth.press("Download all"));
  await forth.openFiles({ "all.zip": all });
  await expect(forth.notice("Added 5 projects from all.zip")).toBeVisible();
  expect(await stateOf(forth)).toEqual(before);
});

test("the frozen zip opens, zipped or not, and so does any folder of source", async ({ forth }) => {
  const frozen = readFileSync(new URL("../samples/project-v1.zip", import.meta.url));
  await forth.openFiles(await unzip(frozen));
  await forth.expectProject("Tree");
  const unpacked = await stateOf(forth);
  await forth.openFiles({ "v1.zip": frozen });
  await forth.expectProject("Tree 2");
  expect(await stateOf(forth)).toEqual(unpacked);
  expect([await forth.files(), await forth.block(3)]).toEqual([{ "tree.fs": "\\ Tree\n: tree 7 ;" }, "three"]);
  expect(await stateOf(forth)).toMatchObject({ facts: { line: "include tree.fs" }, drafts: [[4, expect.any(String)]] });
  await forth.run("typed");
  await forth.expectStack([42]);

  const blocks = `${" ".repeat(1024)}one`;
  const folder = { "my game.fs": Buffer.from("\\ f\xfcr\n", "latin1"), "my-game.fs": "2", "game.fb": blocks };
  await forth.openFiles({ "Snake.zip": await zip(folder) });
  await expect(forth.notice("as the project “Snake”")).toContainText("“my game.fs” is called my-game-2.fs");
  expect([await forth.files(), await forth.block(1)]).toEqual([
    { "my-game-2.fs": "\\ für\n", "my-game.fs": "2" },
    "one",
  ]);
});

test("a damaged, oversized or escaping zip is refused whole, with its reason", async ({ forth, page }) => {
  const good = await zip({ "a.fs": "1 2 3", "bb/x.fs": "4 5 6" }, { level: 0 });
  const replaced = (from, to) => Buffer.from(good.toString("latin1").replaceAll(from, to), "latin1");
  const claiming = (bytes, size) => {
    const copy = Buffer.from(bytes);
    copy.writeUInt32LE(size, 22);
    copy.writeUInt32LE(size, copy.lastIndexOf("PK\x01\x02") + 24);
    return copy;
  };
  const spaces = await zip({ "big.fs": Buffer.alloc(9 << 20, " ") });
  const manifest = (text) => zip({ "a.fs": "1", "tali-project.json": text });
  const cases = [
    [good.subarray(0, 60), "cut short"],
    [replaced("4 5 6", "4 5 7"), "“bb/x.fs” does not match its size or its checksum"],
    [replaced("bb/", "../"), "“../x.fs” leads outside the project"],
    [replaced("bb/", "..\\"), "“..\\x.fs” leads outside"],
    [replaced("bb/", "/b/"), "“/b/x.fs” leads outside"],
    [replaced("bb/", "C:/"), "“C:/x.fs” leads outside"],
    [await zip({ "a.fs": "/etc/hosts" }, { unixMode: 0o120777 }), "symbolic link"],
    [await zip({ "a.fs": "1" }, { password: "x", zipCrypto: true }), "has a password"],
    [spaces, "big.fs is too large: a file can be at most 8 MiB"],
    [claiming(spaces, 2 ** 31), "no file in a zip can be over 64 MiB"],
    [claiming(spaces, 100), "“big.fs” does not match its size"],
    [await zip({ "empty/": "" }), "There is nothing in it"],
    [await manifest("{"), "tali-project.json is damaged: it is not JSON"],
    [await manifest('{"version": 1, "drafts": [{"number": -1, "text": ""}]}'), "its “drafts” has the wrong form"],
    [await manifest('{"version": 2}'), "A newer release made this zip"],
  ];
  for (const [index, [bytes, reason]] of cases.entries()) {
    await forth.openFiles({ [`${index}.zip`]: bytes });
    await expect(forth.notice(`${index}.zip: `)).toContainText(reason);
  }
  await forth.press("Projects");
  await expect(page.getByRole("dialog").locator(".name")).toHaveText(["Home"]);
});

test("a zip with any one byte changed is refused, or opens with every file as it was", async ({ forth, page }) => {
  const files = { "a.fs": "1 2 3 ".repeat(9), "b.fs": "4" };
  const good = await zip(files, { extendedTimestamp: false, lastModDate: new Date(2000, 0, 1) });
  let seed = 6502;
  const random = (below) => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % below;
  };
  // The last bytes count the files and say where their list is, so each of those is tried.
  const ends = Array.from({ length: 18 }, (_, index) => good.length - 1 - index);
  const places = [...ends, ...Array.from({ length: 12 }, () => random(good.length))];
  const outcomes = new Set();
  for (const [index, place] of places.entries()) {
    const bytes = Buffer.from(good);
    bytes[place] = ends.includes(place) ? bytes[place] - 1 : bytes[place] ^ (1 << random(8));
    await forth.openFiles({ [`z${index}.zip`]: bytes });
    const notice = page.getByTestId("notice").filter({ hasText: new RegExp(`z${index}\\.zip(:| as)`) });
    const isRefused = (await notice.textContent()).includes("Nothing was opened");
    if (!isRefused) expect(await forth.files(), `byte ${place} of ${good.length}`).toEqual(files);
    outcomes.add(isRefused);
  }
  expect(outcomes.size).toBe(2);
});
