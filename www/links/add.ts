import type { Playground } from "../shell/playground";

export function addShare(playground: Playground): void {
  const run = async (): Promise<void> => (await import("./share")).share(playground);
  playground.addCommand({ id: "share", label: "Share", place: "toolbar", run }).title = "Make a link to your screens";
}
