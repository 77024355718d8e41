import { loadPart } from "../parts";
import { advice } from "../wasm/tali";

export type Advice = typeof advice;

/** The stack checker and the remarks, which are fetched on first use. */
export async function loadAdvice(): Promise<Advice> {
  await loadPart("advice");
  return advice;
}

/** What the checker says of `source`, which may use the words of `earlier`. Without a connection, nothing. */
export async function findingsIn(source: string, earlier: string): Promise<string[]> {
  const loaded = await loadAdvice().catch(() => undefined);
  return loaded?.check(source, earlier, () => undefined).findings.map(({ text }) => text) ?? [];
}
