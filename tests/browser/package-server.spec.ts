// The npm package's `tali-playground` command, run on the checkout's dist/.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { loadAsClass } from "../../tools/class-load.js";

const ROOT = join(import.meta.dirname, "../..");
const COMMAND = join(ROOT, "server/main.js");

let server: ReturnType<typeof spawn>;
let url: URL;

// In one worker, so that the server starts once.
test.describe.configure({ mode: "default" });

test.beforeAll(async () => {
  server = spawn(process.execPath, [COMMAND, "--port", "0"]);
  const [greeting] = await once(server.stdout, "data");
  url = new URL(String(greeting).match(/http:\S+/)[0]);
});

test.afterAll(() => server.kill());

/** Sends the path as it is written, which fetch would first normalise. */
async function ask(path, options = {}) {
  const [response] = await once(request({ host: url.hostname, port: url.port, path, ...options }).end(), "response");
  return response.resume();
}

test("it listens on loopback unless told otherwise", () => {
  expect(url.hostname).toBe("127.0.0.1");
});

// `make test-install` has a class of 100.
test("pupils who come at the same moment get every file intact", async () => {
  const { requests } = await loadAsClass(url.href, join(ROOT, "dist"), 10);
  expect(requests).toBeGreaterThanOrEqual(400);
});

test("it serves only the page's own files", async () => {
  const outside = ["/../package.json", "/%2e%2e/package.json", "/assets/..%2f..%2fLICENSE", "/server/main.js"];
  for (const path of [...outside, "/assets/", "//", "/%", "/index.html%00"]) {
    expect((await ask(path)).statusCode, path).toBe(404);
  }
  expect((await ask("/", { method: "PUT" })).statusCode).toBe(405);
  expect((await ask("/?from=slides")).statusCode).toBe(200);
});

test("the page is checked on each visit, and compressed only on request", async () => {
  const { headers } = await ask("/", { headers: { "accept-encoding": "gzip;q=0, br" } });
  expect(headers["cache-control"]).toBe("no-cache");
  expect(headers["content-encoding"]).toBeUndefined();
  expect((await ask("/", { headers: { "if-none-match": headers.etag } })).statusCode).toBe(304);
});

test("wrong options get a message that names the cause", () => {
  for (const [options, message, status] of [
    [["--port", url.port], `Port ${url.port} is in use`, 1],
    [["--port", "eighty"], 'not "eighty"', 2],
    [["--port", "70000"], "from 0 to 65535", 2],
    [["--prot", "80"], "Unknown option '--prot'", 2],
  ]) {
    const result = spawnSync(process.execPath, [COMMAND, ...options], { encoding: "utf8", timeout: 60_000 });
    expect([result.stderr, result.status]).toEqual([expect.stringContaining(message), status]);
  }
});
