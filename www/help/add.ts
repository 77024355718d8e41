// The ways into help: its panel, F1 and Tab. What they show is fetched on first use.

import type { Playground } from "../shell/playground";
import { attempt } from "../ui/notices";
import { showHelp } from "./show";

const INDENT = "  ";

const lastWord = (text: string): string => /\S*$/.exec(text)?.[0] ?? "";

function sharedStart([first = "", ...others]: string[]): string {
  let length = first.length;
  while (others.some((name) => !name.toLowerCase().startsWith(first.slice(0, length).toLowerCase()))) length--;
  return first.slice(0, length);
}

/** Completes from the dictionary. The list of self-loading words is fetched only if nothing there matches. */
async function complete(playground: Playground, prefix: string): Promise<void> {
  const { forth } = playground;
  const ticket = forth.keep_place();
  let names = forth.completions(prefix);
  try {
    if (names.length === 0) names = (await import("../advice/glossary")).namesWithoutRequire(prefix);
  } finally {
    const rest = sharedStart(names).slice(prefix.length) + (names.length === 1 ? " " : "");
    forth.type_in_place(ticket, prefix === prefix.toLowerCase() ? rest : rest.toUpperCase());
  }
  if (names.length !== 1) (await import("./completion")).showCompletions(playground, prefix, names);
}

export function add(playground: Playground): void {
  const { forth } = playground;
  playground.addPanel({ id: "help", title: "Help", dock: "left", opener: "toolbar", load: () => import("./help") });

  playground.onKey((event) => {
    if (event.key !== "F1" && event.key !== "Tab") return false;
    if (event.type !== "keydown") return true;
    forth.catch_up();
    const line = forth.typed_line();
    const { before = "", after = "" } = line ?? {};
    if (event.key === "F1") {
      const rest = /^\S*/.exec(after)?.[0];
      void attempt(() => showHelp(playground, lastWord(rest ? before + rest : before.trimEnd())));
    } else if (lastWord(before) && !event.shiftKey && !forth.is_older()) {
      void attempt(() => complete(playground, lastWord(before)));
    } else if (line && !event.shiftKey && !forth.is_interpreting()) {
      forth.type_text(INDENT);
    } else {
      // Outside a definition, with nothing to complete, Tab moves the focus as it does anywhere.
      return true;
    }
    event.preventDefault();
    return true;
  });
}
