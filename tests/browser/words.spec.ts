// Words that load themselves, and File-Access on the editor's files.
import { expect, test } from "./fixtures";

test("a word loads itself inside a definition, in one round of requests, and is there after a reload", async ({
  forth,
}) => {
  await forth.open();
  await forth.enter(": hyp { f: a f: b } a f**2 b f**2 f+ fsqrt ; 3e 4e hyp f.");
  await forth.expectText(/hyp f\. 5\. {2}ok$/);
  const later: string[] = [];
  forth.page.on("request", (request) => /librar|\.fs/.test(request.url()) && later.push(request.url()));
  await forth.run("require toolbelt 5 random drop time&date 2020 > . clearstack");
  await forth.expectText(/clearstack -1 {2}ok$/);
  expect(later).toEqual([]);

  await forth.saved();
  await forth.reload();
  await forth.enter("5e 12e hyp fln fexp fround f.");
  await forth.expectText(/f\. 13\. {2}ok$/);
});

test("with no network, a slip is still an undefined word", async ({ forth }) => {
  await forth.open();
  await forth.page.route(/assets/, (route) => route.abort());
  await forth.enter("dupp");
  await forth.expectText(/>dupp< Undefined word/);
});

test("a program's files are the editor's, and a link cannot reach them", async ({ forth }) => {
  await forth.open();
  await forth.run('s" squares.fs" w/o create-file throw value out');
  await forth.run(':noname 300 0 do i . ." drop" cr loop ." 42 ." ; out outfile-execute out close-file throw');
  await forth.enter("include squares.fs");
  await forth.expectText(/squares\.fs 42 {2}ok$/);
  await forth.saved();
  await forth.reload();
  await forth.enter('s" squares.fs" slurp-file nip .');
  await forth.expectText(/nip \. 2594 {2}ok$/);

  await forth.open(`#run=${encodeURIComponent('s" squares.fs" r/o open-file throw')}`);
  await forth.expectText(/No such file: squares\.fs/);
});

test("the stepper shows locals by name, and the floats", async ({ forth }) => {
  await forth.open();
  await forth.run(": grow { size f: rate } size s>f rate f* ;");
  await forth.enter("2.5e");
  await expect(forth.page.getByLabel("Floating-point stack")).toContainText("2.5e");
  await forth.press("Stepper");
  await expect(forth.page.locator("#panel-step")).toContainText("Ready to step");
  await forth.enter("40 grow");
  const locals = forth.page.getByLabel("Locals");
  for (const word of ["40", "grow", "{ size f: rate }"]) {
    await expect(forth.page.locator("#panel-step mark")).toHaveText(word);
    await forth.page.keyboard.press("PageDown");
  }
  await expect(locals).toHaveText(/size\s*40\s*rate\s*2\.5e/);
});
