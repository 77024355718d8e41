// The second part of the wasm module: all that the first prompt does not need.
import { addSecondPart, type Forth, Tools } from "../wasm/tali";
import address from "../wasm/tools_bg.wasm?url";

let requested: Promise<ArrayBuffer> | undefined;

async function download(): Promise<ArrayBuffer> {
  const response = await fetch(address);
  if (!response.ok) throw new TypeError(`Failed to fetch the tools: status ${response.status}`);
  return response.arrayBuffer();
}

/** The download can start before the first part has arrived. */
export function requestTools(): Promise<ArrayBuffer> {
  requested ??= download().catch((error: unknown) => {
    requested = undefined;
    throw error;
  });
  return requested;
}

export async function fetchTools(forth: Forth): Promise<Tools> {
  await addSecondPart(await requestTools());
  return new Tools(forth);
}
