// For tests that call the page's rules without a browser.
import { readFileSync } from "node:fs";
import init, { addPart } from "../../www/wasm/tali";

const compiled = (part: string) =>
  new WebAssembly.Module(readFileSync(new URL(`../../www/wasm/${part}_bg.wasm`, import.meta.url)));

export async function loadFormatsInNode(): Promise<void> {
  await init({ module_or_path: compiled("tali") });
  for (const part of ["formats", "packing"]) await addPart(compiled(part));
}
