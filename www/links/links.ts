// Follows the address's fragment: to a link's scratch drive, or to the visitor's own.
import type { Link } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { attempt } from "../shell/notices";
import type { Playground } from "../shell/playground";

export class Links {
  readonly #playground: Playground;

  constructor(playground: Playground) {
    this.#playground = playground;
    addEventListener("hashchange", () => this.follow());
  }

  async follow(): Promise<void> {
    const playground = this.#playground;
    let link: Link | undefined;
    await attempt(async () => {
      if (location.hash) link = (await loadFormats()).decodeLink(location.hash);
    });
    playground.mode = { present: link?.present ?? false, embed: link?.embed ?? false };
    playground.emit("mode", playground.mode);
    const isScratch = link && (link.screens.length > 0 || link.run || link.embed);
    await playground.workspace.open(isScratch ? link?.screens : undefined);
    if (link?.run) playground.forth.type_text(`${link.run}\n`);
  }
}
