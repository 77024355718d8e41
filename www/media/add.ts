// Fetches the display and the speaker when a program first wants them.

import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";

type Module = { default: (playground: Playground) => Promise<unknown> };

export function add(playground: Playground): void {
  const { forth } = playground;
  const addWhen = (isWanted: () => boolean, load: () => Promise<Module>): void => {
    const stopWatching = playground.on("change", () => {
      if (!isWanted()) return;
      stopWatching();
      void attempt(async () => (await load()).default(playground));
    });
  };
  addWhen(
    () => forth.wants_display(),
    () => import("./display"),
  );
  addWhen(
    () => forth.wants_speaker(),
    () => import("./sound"),
  );
  // A note that was held when the session was saved is not played again.
  playground.on("replace", () => forth.take_sound());
}
