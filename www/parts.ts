// The later parts of the wasm, each fetched on first use. tools/build-wasm.sh says which exports each one has.
import advice from "./wasm/advice_bg.wasm?url";
import cable from "./wasm/cable_bg.wasm?url";
import course from "./wasm/course_bg.wasm?url";
import cross from "./wasm/cross_bg.wasm?url";
import formats from "./wasm/formats_bg.wasm?url";
import marking from "./wasm/marking_bg.wasm?url";
import media from "./wasm/media_bg.wasm?url";
import packing from "./wasm/packing_bg.wasm?url";
import saved from "./wasm/saved_bg.wasm?url";
import init, { addPart } from "./wasm/tali";
import tools from "./wasm/tools_bg.wasm?url";

const ADDRESSES = { advice, cable, course, cross, formats, marking, media, packing, saved, tools };
type Part = keyof typeof ADDRESSES;

const loading = new Map<Part, Promise<void>>();

async function download(part: Part): Promise<WebAssembly.Module> {
  const response = await fetch(ADDRESSES[part]);
  if (!response.ok) throw new TypeError(`Failed to fetch the ${part} part of the wasm: status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** The part's exports work once this has resolved. It starts the first part too, if nothing else has. */
export function loadPart(part: Part): Promise<void> {
  let loaded = loading.get(part);
  if (!loaded) {
    loaded = Promise.all([download(part), init()]).then(([module]) => addPart(module));
    loading.set(part, loaded);
    // After a failure, the next use tries again.
    loaded.catch(() => loading.delete(part));
  }
  return loaded;
}
