import type { Playground } from "../shell/playground";

export function add(playground: Playground): void {
  const run = async () => (await import("./connect")).connect(playground);
  playground.addCommand({ id: "connect", label: "Connect a board…", place: "work", run });
}
