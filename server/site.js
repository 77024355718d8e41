// Serves a built site from memory. A request only picks among the files read at the start, so no
// path can reach anything else on the disk.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";

const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".fs": "text/plain; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/** Vite names the files in this folder by their content, so they never change. */
const HASHED_FOLDER = "/assets/";

/** Yields [URL path, file path] for each plain file: no symbolic links, and nothing hidden. */
function* listFiles(folder, urlPath = "") {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.name.startsWith(".")) continue;
    const found = [`${urlPath}/${entry.name}`, join(folder, entry.name)];
    if (entry.isDirectory()) yield* listFiles(found[1], found[0]);
    else if (entry.isFile()) yield found;
  }
}

function loadFile(urlPath, path) {
  const plain = readFileSync(path);
  const headers = {
    // Other sites load embed.js and the wasm from here, and so does a frame with `sandbox`. Nothing here is private.
    "Access-Control-Allow-Origin": "*",
    "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
    "Cache-Control": urlPath.startsWith(HASHED_FOLDER) ? "public, max-age=31536000, immutable" : "no-cache",
    ETag: `W/"${createHash("sha256").update(plain).digest("base64url")}"`,
    Vary: "Accept-Encoding",
    "X-Content-Type-Options": "nosniff",
  };
  return { headers, plain, gzipped: gzipSync(plain, { level: 9 }) };
}

function requestedPath(request) {
  try {
    const path = decodeURIComponent(request.url.split("?")[0]);
    return path.endsWith("/") ? `${path}index.html` : path;
  } catch {
    return undefined;
  }
}

function acceptsGzip(request) {
  return /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(request.headers["accept-encoding"] ?? "");
}

function refuse(response, status, text, headers = {}) {
  response.writeHead(status, { "Content-Type": TYPES[".txt"], ...headers }).end(`${text}\n`);
}

/** An HTTP server, not yet listening, for the files under `folder`. */
export function createSiteServer(folder) {
  const files = new Map([...listFiles(folder)].map(([urlPath, path]) => [urlPath, loadFile(urlPath, path)]));
  return createServer((request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD") {
      return refuse(response, 405, "Method not allowed", { Allow: "GET, HEAD" });
    }
    const file = files.get(requestedPath(request));
    if (!file) return refuse(response, 404, "Not found");
    if (request.headers["if-none-match"]?.includes(file.headers.ETag)) {
      return response.writeHead(304, file.headers).end();
    }
    const [body, encoding] = acceptsGzip(request) ? [file.gzipped, { "Content-Encoding": "gzip" }] : [file.plain, {}];
    response.writeHead(200, { ...file.headers, ...encoding, "Content-Length": body.length }).end(body);
  });
}
