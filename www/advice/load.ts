export type Advice = typeof import("../wasm/advice");

let loading: Promise<Advice> | undefined;

/** The stack checker and the remarks, which are fetched on first use. */
export function loadAdvice(): Promise<Advice> {
  loading ??= import("../wasm/advice")
    .then(async (advice) => {
      await advice.default();
      return advice;
    })
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}

/** What the checker says of `source`, which may use the words of `earlier`. Without a connection, nothing. */
export async function findingsIn(source: string, earlier: string): Promise<string[]> {
  const advice = await loadAdvice().catch(() => undefined);
  return advice?.check(source, earlier, () => undefined).findings.map(({ text }) => text) ?? [];
}
