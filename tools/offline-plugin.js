// A Vite plugin that writes the service worker, with the list of everything else in dist/.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { transformWithOxc } from "vite";

const SOURCE = fileURLToPath(new URL("../www/offline/worker/service-worker.ts", import.meta.url));
const WORKER = "service-worker.js";
const PAGE = "index.html";

const sha256 = (content) => createHash("sha256").update(content).digest("hex");

function describeRelease(folder, entry) {
  const hashes = readdirSync(folder, { recursive: true })
    .filter((path) => path !== WORKER && statSync(join(folder, path)).isFile())
    .sort()
    .map((path) => [path.replaceAll(sep, "/"), sha256(readFileSync(join(folder, path)))]);
  // The page and the icons are left unhashed, because hosts and teachers do edit those.
  const files = hashes
    .filter(([path]) => path !== PAGE)
    .map(([path, hash]) => (path.startsWith("assets/") ? { path, hash } : { path }));
  return { id: sha256(hashes.join()).slice(0, 16), entry, files };
}

/** `entry` is the path, in `folder`, of the script that the page starts with. */
export async function writeServiceWorker(folder, entry) {
  const { code } = await transformWithOxc(readFileSync(SOURCE, "utf8"), SOURCE);
  // Older browsers take no module as a worker, and this export is only there for the types.
  const script = code.replace(/^export \{\};$/m, "");
  writeFileSync(join(folder, WORKER), `const RELEASE = ${JSON.stringify(describeRelease(folder, entry))};\n${script}`);
}

export function offline() {
  return {
    name: "offline",
    apply: "build",
    writeBundle: ({ dir }, bundle) =>
      writeServiceWorker(dir, Object.values(bundle).find((file) => file.isEntry).fileName),
  };
}
