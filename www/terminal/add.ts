import type { Playground } from "../shell/playground";
import { addAnnouncer } from "./announcer";
import { addPhoneField } from "./phone";

export function add(playground: Playground): void {
  addAnnouncer(playground);
  addPhoneField(playground);
}
