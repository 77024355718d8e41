import type { Playground } from "../shell/playground";
import { addModes } from "./modes";

export function add(playground: Playground): void {
  addModes(playground);
  const run = async (): Promise<unknown> =>
    playground.hasOurForth("Share") && (await import("./share")).share(playground);
  playground.addCommand({ id: "share", label: "Share", place: "toolbar", run }).title =
    "Make a link to what you last ran";
}
