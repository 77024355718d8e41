// The remarks on a snippet's errors. They are fetched at the first error.
import { loadAdvice } from "../advice/load";
import { prose } from "../advice/prose";
import { loadPart } from "../parts";
import type { Snippets } from "../wasm/tali";

export async function load(): Promise<(snippets: Snippets) => (Node | string)[][]> {
  const [advice] = await Promise.all([loadAdvice(), loadPart("tools")]);
  return (snippets) => {
    const remarker = new advice.Remarker();
    const remarks = snippets.failed_lines().flatMap((facts) => remarker.remarks_on(facts));
    remarker.free();
    return remarks.map(({ text }) => prose(text));
  };
}
