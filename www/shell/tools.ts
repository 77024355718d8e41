// The second part of the wasm module: all that the first prompt does not need.
import { addSecondPart, type Forth, Tools } from "../wasm/tali";
import address from "../wasm/tools_bg.wasm?url";

export async function fetchTools(forth: Forth): Promise<Tools> {
  const response = await fetch(address);
  if (!response.ok) throw new TypeError(`Failed to fetch the tools: status ${response.status}`);
  await addSecondPart(await response.arrayBuffer());
  return new Tools(forth);
}
