// Forth in someone else's page: notes that Pandoc has built, and frames.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createSiteServer } from "../../server/site.js";
import { faultsIn } from "./accessibility";
import { expect, fileLink, test } from "./fixtures";
import { DIST, serveSite } from "./server";

/** The lecturer's folder, with a copy of the site in it, and the plain host that serves it. */
let folder: string;
let host: Awaited<ReturnType<typeof serveSite>>;
/** The package's own server, on another origin. */
let server: Server;
let elsewhere: string;

test.beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "tali-notes-"));
  symlinkSync(DIST, join(folder, "playground"));
  host = await serveSite(folder);
  server = createSiteServer(DIST);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  elsewhere = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
});

test.afterAll(() => {
  host.close();
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

const scriptFrom = (site) => `<script type="module" src="${site}embed.js"></script>`;
const policyOf = (rules) => `<meta http-equiv="Content-Security-Policy" content="${rules}">`;

function notes(site) {
  const options = ["--standalone", "--variable", `header-includes=${scriptFrom(site)}`];
  return execFileSync("pandoc", [...options, join(import.meta.dirname, "notes.md")], { encoding: "utf8" });
}

/** Opens this HTML as the lecturer's page, and gives the way to each of its snippets. */
async function show({ page }, html) {
  writeFileSync(join(folder, "index.html"), html);
  await page.goto(host.url);
  return (index) => {
    const card = page.locator("forth-snippet").nth(index);
    return {
      card,
      output: card.getByTestId("snippet-output"),
      press: (name) => card.getByRole("button", { name, exact: true }).click(),
      stack: () => card.getByTestId("stack-cell").evaluateAll((cells) => cells.map(({ dataset }) => +dataset.value)),
    };
  };
}

test("Pandoc's notes run from another origin, in the page's order, on one download", async ({ forth, page }) => {
  const requests = [];
  page.on("request", (request) => request.url().startsWith(elsewhere) && requests.push(request.url()));
  const snippet = await show(forth, notes(elsewhere));
  await expect(page.getByRole("button", { name: "Run", exact: true })).toHaveCount(7);
  await expect(page.getByText("variable count")).toBeHidden();
  expect(requests).toEqual([`${elsewhere}embed.js`]);
  expect(statSync(join(DIST, "embed.js")).size).toBeLessThanOrEqual(10_000);
  expect(await page.evaluate(() => document.activeElement.tagName)).toBe("BODY");

  await snippet(3).press("Run");
  await expect(snippet(3).output).toHaveText("42");
  expect(await snippet(3).stack()).toEqual([4, 9]);
  await snippet(3).press("Run");
  await snippet(2).press("Run");
  await expect(snippet(2).output).toHaveText("0 <b>alone</b>");
  await expect(snippet(3).output).toHaveText("42");
  expect(requests.filter((address) => address.endsWith(".wasm"))).toHaveLength(2);

  await snippet(1).press("Run");
  await expect(snippet(1).output).toHaveText("Stack underflow");
  await expect(snippet(1).card.getByTestId("remark")).toContainText("2 3 +");

  await snippet(4).press("Run");
  await expect(snippet(4).card.getByRole("textbox")).toBeFocused();
  await page.keyboard.type("Ann\n");
  await expect(snippet(4).output).toHaveText("Name? Ann Hello, Ann");

  await snippet(5).press("Run");
  await expect(snippet(5).card.getByTestId("display")).toBeVisible();

  await snippet(6).press("Run");
  await expect(snippet(6).card).toContainText("only the end is kept");
  await snippet(6).press("Stop");
  await expect(snippet(6).card).toContainText("Stopped.");

  expect(await faultsIn(page, "forth-snippet")).toEqual([]);
  const stored = async () => [localStorage.length, sessionStorage.length, await indexedDB.databases(), document.cookie];
  expect(await page.evaluate(stored)).toEqual([0, 0, [], ""]);
});

test("from a copy beside the page, a snippet steps both ways, is edited, and opens in the playground", async ({
  forth,
  page,
  context,
}) => {
  const snippet = await show(forth, notes("playground/"));
  const { card, press, output, stack } = snippet(3);
  for (const next of ["2", "count", "+!", "count", "?", "A number", "A number", "swap", "sq"]) {
    await press("Step");
    await expect(card).toContainText(`Next: ${next}`);
  }
  await expect(card).toContainText("swap turned 3 4 into 4 3");
  await press("Step");
  await expect(card.locator("mark")).toHaveText("dup");
  for (let step = 0; step < 5; step++) await press("Back");
  await expect(card).toContainText("Took back ?");
  await expect(output).toHaveText("");
  await press("Run");
  await expect.poll(stack).toEqual([4, 9]);

  await snippet(0).press("Edit");
  await snippet(0).card.getByRole("textbox").fill(": sq dup dup * * ;");
  await press("Run");
  await expect.poll(stack).toEqual([4, 27]);
  await snippet(0).press("Revert");
  await expect(page.locator("pre").first()).toBeVisible();
  await press("Run");
  await expect.poll(stack).toEqual([4, 9]);

  const [tab] = await Promise.all([context.waitForEvent("page"), press("Open in the playground")]);
  await expect(tab.getByTestId("terminal")).toContainText("42");
  await expect(tab.getByTestId("stack-cell")).toHaveCount(2);
});

test("a strict policy, harsh styles, highlighting and late snippets do no harm", async ({ forth, page }) => {
  const style = "<style nonce=n>button, div, p, ul, pre + * { display: none !important }</style>";
  const code = '<span class="ln">1</span><span>: a</span> 6<br><b>7</b> * ;<button>Copy</button>';
  const policy = `default-src 'none'; style-src 'nonce-n'; script-src ${elsewhere} 'wasm-unsafe-eval'; connect-src ${elsewhere}; require-trusted-types-for 'script'`;
  const body = `${policyOf(policy)}${style}${scriptFrom(elsewhere)}<pre><code class="language-forth">${code}</code></pre>`;
  const snippet = await show(forth, body);
  await expect(snippet(0).card).toBeVisible();
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement("pre"), { className: "forth", textContent: "a ." })),
  );
  await snippet(1).press("Step");
  await expect(snippet(1).card).toContainText("Next: a");
  await snippet(1).press("Run");
  await expect(snippet(1).output).toHaveText("42");
  expect(await page.evaluate(() => [document.styleSheets.length, document.head.children.length])).toEqual([1, 3]);
});

test("a remark's button mends the snippet, unless the reader has typed since", async ({ forth }) => {
  const snippet = await show(
    forth,
    `${scriptFrom(elsewhere)}<pre class="forth">: go\n  50 forward 1 2 swpa ; go</pre>`,
  );
  const { card, press, stack } = snippet(0);
  const [mend, field] = [card.getByTestId("remark").getByRole("button"), card.getByRole("textbox")];
  await press("Run");
  await press("require graphics");
  await expect(mend).toContainText("swap");
  await field.press("Space");
  await expect(mend).toHaveCount(0);
  await press("Run");
  await mend.click();
  await expect.poll(stack).toEqual([2, 1]);
  await expect(field).toHaveValue(/^require graphics\n: go\n {2}50 forward 1 2 swap ; go$/);
});

test("lines that only their blocks keep apart stay lines", async ({ forth }) => {
  const line = '<span style="display: block">';
  const code = `<pre class="forth">${line}1 \\ one</span>${line}<b>2</b>0 \\ twenty</span><div>3 \\ three</div>4</pre>`;
  const snippet = await show(forth, scriptFrom(elsewhere) + code);
  await snippet(0).press("Run");
  await expect.poll(snippet(0).stack).toEqual([1, 20, 3, 4]);
});

test("line numbers get no buttons, an answer gets them when it is shown, and a joystick needs no picture", async ({
  forth,
  page,
}) => {
  const table = '<table><td><pre class="lineno">1</pre><td><pre>require graphics : stick 1 joystick ;</pre></table>';
  const answer = '<pre class="forth" hidden>: wait begin frame stick ?dup until ; wait</pre>';
  const snippet = await show(forth, `${scriptFrom(elsewhere)}<div class="language-forth">${table}</div>${answer}`);
  await expect(page.locator("forth-snippet")).toHaveCount(1);
  await page.locator("pre.forth").evaluate((pre) => pre.removeAttribute("hidden"));
  await snippet(1).press("Run");
  await snippet(1).card.getByTestId("display").waitFor({ state: "attached" });
  await page.keyboard.down("ArrowRight");
  await expect.poll(snippet(1).stack).toEqual([8]);
  await page.locator("pre.forth").evaluate((pre) => pre.setAttribute("hidden", ""));
  await expect(page.locator("forth-snippet")).toHaveCount(1);
});

test("a policy that forbids WebAssembly is named as the cause", async ({ page }) => {
  const html = `${policyOf("default-src 'self'")}${scriptFrom("playground/")}<pre class="forth">1 .</pre>`;
  const snippet = await show({ page }, html);
  await snippet(0).press("Run");
  await expect(snippet(0).card).toContainText("'wasm-unsafe-eval'");
});

test("the manual's examples run", async ({ forth, page }) => {
  await page.goto(`${forth.url}manual/reference/libraries/float.html`);
  await page.getByRole("button", { name: "Run", exact: true }).last().click();
  await expect(page.getByTestId("snippet-output").last()).toHaveText("0.5 45. 1.5");
});

test("a sandboxed frame of 300 px has no toolbar or banner, and Restart brings the example back", async ({
  forth,
  page,
}) => {
  const link = `${elsewhere}${fileLink("3 4 swap .\n")}&step&embed`;
  await show(forth, `<iframe sandbox="allow-scripts" width="720" height="300" src="${link}"></iframe>`);
  const frame = page.frameLocator("iframe");
  const press = (name) => frame.getByRole("button", { name, exact: true }).click();
  await expect(frame.getByRole("button", { name: "Step", exact: true })).toBeInViewport({ ratio: 1 });
  await expect(frame.getByRole("button", { name: "Menu" })).toBeHidden();
  await expect(frame.getByTestId("terminal")).not.toContainText("Tali Forth");
  await press("Continue");
  await expect(frame.getByTestId("stack-cell")).toHaveAttribute("data-value", "4");
  await press("Restart");
  await expect(frame.locator("body[data-activity=paused]")).toBeVisible();
  await expect(frame.getByTestId("stack-cell")).toHaveCount(0);
});

test("what Share copies runs in a page", async ({ forth, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await forth.open(fileLink(": less 1 2 < . ;\nless\n"));
  await page.getByRole("button", { name: "Share", exact: true }).click();
  const copied = [];
  for (const name of ["Copy <iframe>", "Copy <pre>"]) {
    await page.getByRole("button", { name }).click();
    await expect(page.getByRole("dialog")).toContainText(`The ${name.slice(5)} is copied`);
    copied.push(await page.evaluate(() => navigator.clipboard.readText()));
  }
  const snippet = await show(forth, copied.join("").replaceAll(forth.url, elsewhere));
  await expect(page.frameLocator("iframe").getByTestId("terminal")).toContainText("-1");
  await snippet(0).press("Run");
  await expect(snippet(0).output).toHaveText("-1");
});
