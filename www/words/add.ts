// The user's words: reading their source, and keeping them through a new release.
import type { Playground } from "../shell/playground";
import { attempt, dismiss } from "../ui/notices";

export function add(playground: Playground): void {
  const { forth, workspace } = playground;
  const run = async (): Promise<unknown> =>
    playground.hasOurForth("My words") && (await import("./my-words")).showMyWords(playground);
  playground.addCommand({ id: "my-words", label: "My words…", place: "work", run });

  const offer = (make: (offers: typeof import("./offers")) => unknown): void =>
    void attempt(async () => make(await import("./offers")));
  playground.on("replace", () => {
    if (forth.is_older()) offer((offers) => offers.offerToMoveOn(playground));
    else dismiss("move-on");
  });
  playground.on("needsNewRom", (need) => offer((offers) => offers.offerToMoveOn(playground, need)));
  playground.on("failure", ({ undefinedName }) => {
    if (undefinedName && forth.is_older()) offer((offers) => offers.offerNewWord(playground, undefinedName));
  });
  workspace.on("unrestored", (event) => offer((offers) => offers.explainUnrestored(playground, event)));
  workspace.on("otherWords", (visit) => offer((offers) => offers.offerOtherWords(playground, visit)));
}
