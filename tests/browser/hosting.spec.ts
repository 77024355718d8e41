// The page as a class meets it: at a plain http:// address, and under a strict policy.
import { once } from "node:events";
import { createServer } from "node:http";
import { createSiteServer } from "../../server/site.js";
import { expect, ForthPage, test } from "./fixtures";
import { DIST } from "./server";
import { takeTheTour } from "./tour";

const TEACHER = "teacher.test";

test.use({
  serviceWorkers: "allow",
  launchOptions: [
    ({ launchOptions }, use) => {
      const onLoopback = [`--host-resolver-rules=MAP ${TEACHER} 127.0.0.1`, "--no-proxy-server"];
      return use({ ...launchOptions, args: [...launchOptions.args, ...onLoopback] });
    },
    { scope: "worker" },
  ],
});

const servers = [];

async function portOf(server) {
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

test.afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

test("everything works outside a secure context, and no request leaves the origin", async ({ forth, context }) => {
  const origin = `http://${TEACHER}:${await portOf(createSiteServer(DIST))}`;
  const origins = new Set();
  context.on("request", (request) => origins.add(new URL(request.url()).origin));
  const pupil = await new ForthPage(forth.page, `${origin}/`).open();
  expect(await pupil.page.evaluate(() => isSecureContext)).toBe(false);
  await takeTheTour(pupil);
  expect([...origins]).toEqual([origin]);
});

test("the policy stops injected script, and every way out to another origin", async ({ page, site }) => {
  const arrived = [];
  const outside = createServer((request, response) => response.end(void arrived.push(request.url)));
  const elsewhere = `http://127.0.0.1:${await portOf(outside)}/`;
  await new ForthPage(page, site.url).open();
  await page.evaluate((url) => {
    window.refused = new Set();
    document.addEventListener("securitypolicyviolation", (event) => refused.add(event.effectiveDirective));
    const markup = `<script>window.ran = true</script><script src="${url}"></script>
      <img src="${url}" onerror="window.ran = true"><iframe src="${url}"></iframe><audio src="${url}"></audio>
      <link rel="stylesheet" href="${url}"><base href="${url}"><form id="leak" action="${url}"></form>`;
    document.body.append(document.createRange().createContextualFragment(markup));
    document.getElementById("leak").submit();
    setTimeout("window.ran = true");
    fetch(url).catch(() => {});
  }, elsewhere);
  const scripts = ["script-src", "script-src-attr", "script-src-elem"];
  const ways = ["base-uri", "connect-src", "form-action", "frame-src", "img-src", "media-src", "style-src-elem"];
  await expect.poll(() => page.evaluate(() => [...refused].sort())).toEqual([...scripts, ...ways].sort());
  expect([await page.evaluate(() => window.ran), arrived]).toEqual([undefined, []]);
});
