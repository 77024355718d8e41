// `see` prints a word's machine code. The page puts its source beside that.
import { editButtons, findSource } from "../files/word-source";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { remarkBeside } from "./remarks";

export async function showSourceBesideSee(playground: Playground, name: string): Promise<void> {
  const source = await findSource(playground, name);
  if (!source) return;
  const buttons = editButtons(playground, name, source).flatMap((button) => [" ", button]);
  remarkBeside(playground, "Its source: ", el("code", { className: "seen-source" }, source.text), ...buttons);
}
