import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";
import { plant, readSample } from "./samples";
import { unzip } from "./zips";

const FROZEN = readSample("storage-v1.json");

test("definitions and terminal text come back from the last prompt, and a hang does not", async ({ forth, page }) => {
  await forth.open();
  await forth.paste(': sq dup * ; 3 .( hello)\n: spin ." spinning" 9 begin again ; spin\n');
  await forth.expectStack([3, 9]);
  await forth.saved();
  await forth.reload();
  await forth.expectText(/hello ok$/);
  await page.keyboard.press("ArrowUp");
  await forth.expectText(/ok\n: sq dup/);
  await page.keyboard.press("Control+u");
  await forth.enter("sq");
  await forth.expectStack([9]);
});

test("Reset can be undone, and BYE loses nothing", async ({ forth }) => {
  await forth.open();
  await forth.run(": one 1 ;");
  await forth.press("Reset");
  await forth.press("Undo");
  await forth.expectText(/: one 1 ;/);
  await forth.enter("bye");
  await forth.press("Go back to the prompt");
  await forth.run("one");
  await forth.expectStack([1]);

  await forth.press("Reset");
  await forth.run("2");
  await forth.chooseFromMenu("Recover");
  await forth.page
    .getByRole("listitem")
    .filter({ hasText: /^: one/ })
    .first()
    .getByRole("button")
    .click();
  await forth.expectStack([1]);
});

test("an updated buffer and the editor's text outlive the tab, until EMPTY-BUFFERS", async ({ forth, page }) => {
  await forth.open();
  await forth.writeRow(3, 0, "flushed");
  await forth.enter(': spin 1 begin again ; s" pending" 3 block swap move update spin');
  await forth.expectStack([1]);
  await forth.openScreens();
  await forth.page.getByLabel("Screen", { exact: true }).fill("1");
  await forth.editor.pressSequentially("typed");
  await page.close();

  const next = await forth.newTab();
  expect([await next.block(1), await next.block(3)]).toEqual(["typed", "pending"]);
  await next.press("Reset");
  await next.run("3 block c@ empty-buffers");
  await next.expectStack(["p".charCodeAt(0)]);
  await next.saved();
  await next.reload();
  expect(await next.block(3)).toBe("flushed");
});

test("a flush is saved, strictly, in a tab that gets no frames", async ({ forth, page }) => {
  await page.addInitScript(() => {
    window.requestAnimationFrame = () => 0;
    const { transaction } = IDBDatabase.prototype;
    window.durabilities = new Set();
    IDBDatabase.prototype.transaction = function (...options) {
      const made = transaction.apply(this, options);
      if (made.mode === "readwrite") window.durabilities.add(made.durability);
      return made;
    };
    navigator.storage.persist = async () => (window.asked = "asked-to-persist");
  });
  await forth.open();
  await forth.enter("50 ms 65 4 block c! update flush");
  const other = await forth.newTab();
  await expect.poll(() => other.block(4)).toBe("A");
  expect(await page.evaluate(() => [...window.durabilities, window.asked])).toEqual(["strict", "asked-to-persist"]);
});

test("two tabs share the drive, and each keeps its own definitions", async ({ forth: a }) => {
  await a.open();
  const b = await a.newTab();
  await b.writeRow(1, 1, "from b", "update");
  await a.writeRow(1, 0, "from a");
  await expect.poll(() => b.block(1)).toBe("from a\nfrom b");
  await b.run("flush 22");
  await expect.poll(() => a.block(1)).toBe("from a\nfrom b");

  await b.writeRow(1, 0, "b wins", "update");
  await a.writeRow(1, 0, "a lost");
  await expect(b.notice("also changed in another tab")).toBeVisible();
  await b.run("flush");
  await expect.poll(() => a.block(1)).toBe("b wins\nfrom b");
  await b.press("Use that version");
  await expect.poll(() => a.block(1)).toBe("a lost\nfrom b");

  await a.run("11");
  await a.saved();
  await b.reload();
  await b.expectStack([22]);
});

test("a tab that has missed another's write sets it aside instead of losing it", async ({ forth: a }) => {
  await a.page.addInitScript(() => Object.defineProperty(BroadcastChannel.prototype, "onmessage", { set() {} }));
  await a.open();
  const b = await a.newTab();
  await b.writeRow(1, 0, "from b");
  await b.saved();
  await a.writeRow(1, 0, "from a");
  await expect(a.notice("also changed in another tab")).toBeVisible();
  await a.chooseFromMenu("Recover");
  await a.press("Put back");
  await expect.poll(() => a.block(1)).toBe("from b");
});

test("with storage refused it works, says so, and offers the download", async ({ forth, page }) => {
  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
      const refuse = () => {
        throw new DOMException("No", "SecurityError");
      };
      Object.defineProperty(window, name, { get: refuse });
    }
  });
  await forth.open();
  await expect(page.getByTestId("save-state")).toHaveText("Not saving: this browser refuses storage");
  await forth.writeRow(1, 0, "kept");
  await forth.open("#code=1");
  await forth.openProject("Home");
  await expect.poll(() => forth.block(1)).toBe("kept");
  await forth.notice("Not saving").getByRole("button", { name: "Export" }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), forth.press("Blocks (.fb)")]);
  expect(readFileSync(await download.path(), "latin1").trim()).toBe("kept");
});

test("with storage full it says so, and saves everything once there is room", async ({ forth, page }) => {
  await forth.open();
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...record) {
      if (window.hasRoom) return put.apply(this, record);
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await forth.writeRow(1, 0, "first");
  await expect(forth.notice("storage is full")).toBeVisible();
  await page.evaluate(() => Object.assign(window, { hasRoom: true }));
  await forth.writeRow(2, 0, "second");
  await forth.saved();
  await forth.reload();
  expect([await forth.block(1), await forth.block(2)]).toEqual(["first", "second"]);
});

test("the frozen sample of version 1 opens, though its Forth is another ROM's", async ({ forth, page }) => {
  await plant(forth, FROZEN);
  await forth.open();
  await expect(forth.notice("a Forth ROM that this playground does not have")).toBeVisible();
  await forth.expectText(/: old 1 ; {2}ok[\s\S]*Tali Forth 2/);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await forth.run("old 1 load 65535 block c@");
  await forth.expectStack([1, 49, 0]);
  expect(await forth.block(3)).toBe("not flushed");
  await forth.press("Editor");
  await forth.press("Next screen");
  await expect(forth.editor).toContainText("x".repeat(70));
  await forth.chooseFromMenu("Recover");
  await expect(page.getByRole("dialog")).toContainText("set aside once");
  await forth.press("Open");
  await expect.poll(() => forth.block(1)).toBe("edited link");
});

test("damaged records are passed over, and the sound ones open", async ({ forth, page }) => {
  const JUNK = [null, 7, "text", [], {}, { base64: "AAAA" }];
  let seed = 65;
  const pick = (choices) => {
    seed = (seed * 48271) % 0x7fffffff;
    return choices[seed % choices.length];
  };
  const damage = (value) =>
    value.base64 ? pick(JUNK) : pick([pick(JUNK), { ...value, [pick(Object.keys(value))]: pick(JUNK) }]);
  const tables = structuredClone(FROZEN.tables);
  for (const [table, records] of Object.entries(tables)) {
    const { key, value } = records[0];
    const nameOf = (copy) => (typeof key[1] === "number" ? 100 + copy : `${key[1]}${copy}`);
    for (let copy = 0; copy < 30; copy++) tables[table].push({ key: [key[0], nameOf(copy)], value: damage(value) });
  }
  await plant(forth, { version: 1, tables });
  await forth.open();
  await forth.run("1 load");
  await forth.expectStack([49]);
  await forth.press("Editor");
  await forth.chooseFromMenu("Recover");
  await expect(page.getByRole("dialog")).toContainText("set aside once");
});

test("any bytes, in any block, come back as they were flushed", async ({ forth, page }) => {
  const dump = () =>
    page.evaluate(() =>
      window.playground.workspace.drive
        .screens()
        .map(({ number }) => [number, ...window.playground.forth.read_block(number)]),
    );
  await forth.open();
  await forth.run(": random 31421 * 6927 + ;  : noise dup buffer 1024 bounds do random dup i ! 2 +loop update ;");
  await forth.run(": scatter 0 300 0 do noise 217 + loop drop flush ; scatter");
  await forth.saved();
  const before = await dump();
  expect(before.length).toBeGreaterThan(250);
  await forth.reload();
  await page.evaluate(() => window.playground.workspace.drive.whole);
  expect(JSON.stringify(await dump())).toBe(JSON.stringify(before));
});

test("data from a newer version is left alone", async ({ forth, page }) => {
  await plant(forth, { version: 2, tables: { blocks: [{ key: ["home", 1], value: "from the future" }] } });
  await forth.open();
  await expect(forth.notice("a newer release")).toBeVisible();
  await forth.writeRow(1, 0, "mine");
  const stored = await page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await result(indexedDB.open("tali-playground"));
    return [database.version, await result(database.transaction("blocks").objectStore("blocks").getAll())];
  });
  expect(stored).toEqual([2, ["from the future"]]);
});

test("a paste with no last line end leaves no key in the saved machine", async ({ forth }) => {
  await forth.open();
  await forth.paste("1 drop\n5 .");
  await forth.expectText(/5 \.$/);
  await forth.saved();
  await forth.reload();
  await forth.run("2 2 + .");
  await forth.expectText(/\n2 2 \+ \. 4 {2}ok$/);
});

test("a connection that the browser ends is opened again", async ({ forth, page }) => {
  await page.addInitScript(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...options) {
      window.connection = this;
      return transaction.apply(this, options);
    };
  });
  await forth.open();
  for (const [index, isAnnounced] of [false, true, false, true, false].entries()) {
    await forth.run(`: w${index} ${index} ;`);
    await forth.saved();
    await page.evaluate((isAnnounced) => {
      window.connection.close();
      if (isAnnounced) window.connection.dispatchEvent(new Event("close"));
    }, isAnnounced);
  }
  await forth.writeRow(1, 0, ": last 9 ;");
  await forth.saved();
  await forth.reload();
  await forth.run("w0 w4 1 load last");
  await forth.expectStack([0, 4, 9]);
});

test("work appears when a slow database answers, and what was typed meanwhile is kept", async ({ forth, page }) => {
  await forth.open();
  await forth.writeRow(1, 0, "stored");
  await forth.run(": early 1 ;");
  await forth.saved();
  await page.addInitScript(() => {
    const { addEventListener } = IDBOpenDBRequest.prototype;
    const answered = new Promise((resolve) => Object.assign(window, { answer: resolve }));
    IDBOpenDBRequest.prototype.addEventListener = function (name, listener) {
      addEventListener.call(
        this,
        name,
        name === "success" ? (event) => answered.then(() => listener(event)) : listener,
      );
    };
  });
  await forth.reload();
  await expect(forth.notice("has not answered yet")).toBeVisible();
  await page.evaluate(() => window.answer());
  await forth.expectText(/: early 1 ;/);
  expect(await forth.block(1)).toBe("stored");

  await forth.reload();
  await forth.run(": meanwhile 2 ; meanwhile");
  await page.evaluate(() => window.answer());
  await expect.poll(() => forth.block(1)).toBe("stored");
  await forth.expectStack([2]);
  await forth.press("Open them");
  await forth.expectText(/: early 1 ;/);
});

test("with storage full, a new word is not lost without a question, and is in the download", async ({
  forth,
  page,
}) => {
  await forth.open();
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await forth.run(": precious 1 ;");
  const zip = await unzip(await forth.downloaded(() => forth.exportAs("Project")));
  expect(String(zip["my-words.fs"])).toContain(": precious 1 ;");
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe("beforeunload");
  await question.dismiss();
});

test("words from another tab are one click away, and the page says so once", async ({ forth: a }) => {
  await a.open();
  const b = await a.newTab();
  await a.run(": from-a 7 ;");
  await a.saved();
  await b.run("2 2 + .");
  await b.saved();
  await Promise.all([a.page.close(), b.page.close()]);
  const c = await a.newTab();
  await expect(c.notice(": from-a 7 ;")).toBeVisible();
  await c.press("Open them");
  await c.expectText(/: from-a 7 ;/);
  await c.run("from-a");
  await c.saved();
  const d = await a.newTab();
  await d.expectStack([7]);
  await expect(d.page.getByTestId("notice")).toHaveCount(0);
});

test("words that were left behind with Reset are not taken for another tab's", async ({ forth: a }) => {
  await a.open();
  const b = await a.newTab();
  await b.run(": from-b 7 ;");
  await b.saved();
  await a.run(": unwanted 1 ;");
  await a.press("Reset");
  await a.run("2 2 + .");
  await a.saved();
  await a.reload();
  await expect(a.notice("You also defined")).toContainText(": from-b 7 ;");
});

test("the latest visit is the one stored last, whatever the clock says", async ({ forth, page }) => {
  await page.addInitScript(() => {
    const { now } = Date;
    Date.now = () => now() + 86_400_000;
  });
  await forth.open();
  await forth.run("1");
  await forth.saved();
  const later = await forth.newTab();
  await later.run("2");
  await later.saved();
  await (await forth.newTab()).expectStack([1, 2]);
});

test("old visits are dropped, but never the only copy of a word", async ({ forth, page }) => {
  await forth.open();
  await forth.run("5 constant only");
  for (let visit = 0; visit < 25; visit++) {
    await forth.press("Reset");
    if (visit === 10) await forth.run("15 constant only-alike");
  }
  await forth.saved();
  await forth.chooseFromMenu("Recover");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(21);
  await expect(page.getByRole("dialog").getByRole("listitem").last()).toContainText("5 constant only");
});

test("the prompt does not wait for a large drive, and a block that has not arrived is waited for", async ({
  forth,
  page,
}) => {
  await forth.open();
  await forth.run(": fill-up 40 1 do i i 1500 * buffer ! update loop flush ; fill-up");
  await forth.saved();
  await page.addInitScript(() => {
    const { addEventListener } = IDBRequest.prototype;
    const released = new Promise((resolve) => Object.assign(window, { release: resolve }));
    IDBRequest.prototype.addEventListener = function (name, listener) {
      const late = (event) => (this.result?.[0]?.[1] > 3000 ? released.then(() => listener(event)) : listener(event));
      addEventListener.call(this, name, name === "success" ? late : listener);
    };
  });
  await forth.reload();
  await forth.enter("1 39 1500 * block @");
  await expect(page.locator("body")).toHaveAttribute("data-activity", "sleeping");
  await page.evaluate(() => window.release());
  await forth.expectStack([1, 39]);
});

test("words that Reset, cold or Restore took away can be had back", async ({ forth, page }) => {
  const knows = () => page.evaluate(() => ["precious", "later"].filter((name) => window.playground.forth.knows(name)));
  await forth.open();
  await forth.run(": precious 5 ;");
  await page.getByRole("button", { name: "Reset" }).dblclick();
  await forth.run(": later 6 ;");
  await forth.notice("The words from before are under Menu, Recover").getByRole("button", { name: "Undo" }).click();
  await expect.poll(knows).toEqual(["precious"]);

  await forth.run("1 drop");
  await forth.run("cold");
  await forth.notice("That line removed all of your words").getByRole("button", { name: "Undo" }).click();
  await expect.poll(knows).toEqual(["precious"]);

  await forth.run(": only-copy 7 ;");
  await forth.run("cold");
  await forth.run(": later 8 ;");
  await forth.saved();
  await forth.reload();
  await forth.chooseFromMenu("Recover");
  await page.getByRole("listitem").filter({ hasText: ": only-copy" }).getByRole("button").click();
  await expect.poll(knows).toEqual(["precious"]);
  await forth.notice("That Forth is restored").getByRole("button", { name: "Undo" }).click();
  await expect.poll(knows).toEqual(["later"]);
});

test("an answer follows another tab's, and one that this tab has missed is set aside", async ({ forth: a }) => {
  const lesson = `#lesson=${encodeURIComponent("# Sums\n\n## Exercise\n\nDouble it.\n\n```forth-checks\n2 twice -> 4\n```")}`;
  const box = ({ page }) => page.getByLabel("Your answer");
  await a.open(lesson);
  const b = await a.newTab(lesson);
  await expect(box(b)).toBeVisible();
  await box(a).fill(": twice 2 * ;");
  await expect(box(b)).toHaveValue(": twice 2 * ;");

  await a.page.evaluate(() => {
    BroadcastChannel.prototype.postMessage = () => {};
  });
  await box(a).fill(": twice dup + ;");
  await a.saved();
  await box(b).fill("x");
  await expect(b.notice("This answer was also changed in another tab")).toBeVisible();
  await b.chooseFromMenu("Recover");
  await expect(b.page.getByRole("dialog")).toContainText(": twice dup + ;");
  await b.press("Close");
  await b.press("Use that version");
  await expect(box(b)).toHaveValue(": twice dup + ;");
});

test("typed text that a program writes over is set aside each time, and the program's own is not", async ({
  forth,
}) => {
  const write = (text) =>
    forth.run(`s" notes.txt" w/o create-file throw s" ${text}" 2 pick write-file throw close-file throw`);
  await forth.open();
  for (const typed of ["first typed", "second typed"]) {
    await write("by the program");
    await write("again by the program");
    await expect.poll(() => forth.files()).toEqual({ "notes.txt": "again by the program" });
    await forth.page.evaluate(
      async (typed) => (await window.playground.workspace.files()).write("notes.txt", typed),
      typed,
    );
  }
  await write("last");
  await expect.poll(() => forth.files()).toEqual({ "notes.txt": "last" });
  await forth.chooseFromMenu("Recover");
  const versions = forth.page.getByRole("listitem").filter({ hasText: "Before a program wrote to it" });
  await expect(versions.locator("code")).toHaveText(["second typed", "first typed"]);
  await forth.press("Close");
  await forth.press("Put it back");
  expect(await forth.files()).toEqual({ "notes.txt": "second typed" });
});
