import type { Playground } from "../shell/playground";

export function add(playground: Playground): void {
  const run = async (): Promise<void> => (await import("./dialog")).showExports(playground);
  playground.addCommand({ id: "export", label: "Export…", place: "work", run });
}
