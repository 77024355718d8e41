// The Examples menu: each file of forth_code/examples/, by the title and sentence on its first line.
import "./examples.css";
import { fetchLibrary, libraryPaths } from "../libraries";
import { el } from "../shell/dom";
import { attempt } from "../shell/notices";
import type { Playground } from "../shell/playground";

interface Example {
  title: string;
  sentence: string;
  source: string;
  /** The libraries that it requires. */
  libraries: string[];
}

async function fetchExample(path: string): Promise<Example> {
  const source = (await fetchLibrary(path)) ?? "";
  const [, title = path, sentence = ""] = /^\\ (.*?): (.*)/.exec(source) ?? [];
  const libraries = Array.from(source.matchAll(/(?:^|\s)require\s+(\w+)/gm), ([, name]) => name ?? "");
  return { title, sentence: sentence.replace(/^\w/, (first) => first.toUpperCase()), source, libraries };
}

function item(playground: Playground, { title, sentence, source, libraries }: Example): HTMLElement {
  return el(
    "button",
    { type: "button", onclick: () => attempt(() => playground.openSource(source)) },
    el("strong", {}, title),
    ...libraries.flatMap((name) => [" ", el("span", { className: "tag" }, name)]),
    " ",
    el("span", { className: "muted" }, sentence),
  );
}

export async function fillMenu(menu: HTMLElement, playground: Playground): Promise<void> {
  const examples = await Promise.all(libraryPaths.filter((path) => path.startsWith("examples/")).map(fetchExample));
  examples.sort((a, b) => a.libraries.join().localeCompare(b.libraries.join()) || a.title.localeCompare(b.title));
  menu.replaceChildren(...examples.map((example) => item(playground, example)));
}
