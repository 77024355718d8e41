// A class opens the page at the same moment: each pupil fetches every file, over six connections
// as a browser does, and each answer is compared with the file.
// usage: node tools/class-load.js LOOPBACK_URL SITE_FOLDER
import { readdirSync, readFileSync, statSync } from "node:fs";
import { Agent, get } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

const PUPILS = 100;
const PATIENCE_MS = 90_000;

async function fetchFile(url, agent) {
  const options = { agent, headers: { "Accept-Encoding": "gzip" }, signal: AbortSignal.timeout(PATIENCE_MS) };
  const response = await new Promise((resolve, reject) => get(url, options, resolve).on("error", reject));
  const body = await buffer(response);
  if (response.statusCode !== 200) throw new Error(`${url}: status ${response.statusCode}`);
  return { sent: body.length, content: gunzipSync(body) };
}

async function visit(url, files) {
  const agent = new Agent({ keepAlive: true, maxSockets: 6 });
  const check = async ([path, expected]) => {
    const { sent, content } = await fetchFile(new URL(path, url), agent);
    if (!content.equals(expected)) throw new Error(`${path} arrived changed`);
    return sent;
  };
  return Promise.all(files.map(check)).finally(() => agent.destroy());
}

/** Resolves to the number of requests and the bytes sent, or rejects at the first fault. */
export async function loadAsClass(url, folder, pupils = PUPILS) {
  if (new URL(url).hostname !== "127.0.0.1") throw new Error("The load test runs only against 127.0.0.1.");
  const files = readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => [path, readFileSync(join(folder, path))]);
  const sizes = (await Promise.all(Array.from({ length: pupils }, () => visit(url, files)))).flat();
  return { requests: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const start = performance.now();
  const { requests, bytes } = await loadAsClass(process.argv[2], process.argv[3]);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${PUPILS} pupils: ${requests} requests, ${(bytes / 1e6).toFixed(1)} MB, all correct, in ${seconds} s`);
}
