// Zips as objects of contents by path.
import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from "@zip.js/zip.js/lib/zip-core-custom.js";

export async function unzip(bytes) {
  const files = {};
  for (const entry of await new ZipReader(new Uint8ArrayReader(new Uint8Array(bytes))).getEntries())
    files[entry.filename] = Buffer.from(await entry.getData(new Uint8ArrayWriter(), { useWebWorkers: false }));
  return files;
}

/** A path that ends in `/` is a folder. */
export async function zip(files, options = {}) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, dataDescriptor: false, ...options });
  for (const [path, content] of Object.entries(files))
    await writer.add(path, path.endsWith("/") ? undefined : new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  return Buffer.from(await writer.close());
}
