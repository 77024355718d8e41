import { readFile } from "node:fs/promises";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

export const DIST = join(import.meta.dirname, "../../dist");
const SUB_PATH = "/some/course/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".webmanifest": "application/manifest+json",
};

/** Serves dist/ as a plain static host would: on a free port, and not at the root. */
export async function serveSite(folder = DIST) {
  let fixedAnswer: ((response: ServerResponse) => void) | undefined;
  const server = createServer(async (request, response) => {
    if (fixedAnswer) return fixedAnswer(response);
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.replace(/\/$/, "/index.html").slice(SUB_PATH.length);
    const body = path.startsWith(SUB_PATH) && (await readFile(join(folder, name)).catch(() => false));
    if (body) response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body);
    else response.writeHead(404, { "content-type": "text/html" }).end("<title>Not found</title>");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    /** From now on every request goes to `answer`. */
    answerWith(answer) {
      fixedAnswer = answer;
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
