// The menu's ways to take Forth out of the page.
import type { Playground } from "../shell/playground";

export function addImageCommands(playground: Playground): void {
  const load = async (): Promise<typeof import("./images")> =>
    (await Promise.all([import("./images"), playground.loadTools()]))[0];
  const askForTurnkey = async (): Promise<unknown> =>
    playground.hasNewRom("A turnkey image", askForTurnkey) && (await load()).askForTurnkey(playground);
  playground.addCommand({
    id: "turnkey",
    label: "Export a turnkey image…",
    place: "menu",
    run: askForTurnkey,
  });
  playground.addCommand({
    id: "rom",
    label: "Download the ROM image",
    place: "menu",
    run: async () => (await load()).downloadRom(playground),
  });
}
