import type { Playground } from "../shell/playground";
import { addFolding } from "./folding";
import { StackView } from "./stack";

export function add(playground: Playground): void {
  const load = async () => ({ default: (body: HTMLElement) => new StackView(body, playground) });
  void playground.addPanel({ id: "stack", title: "Data stack", dock: "right", bare: true, load }).open();
  addFolding(playground);
}
