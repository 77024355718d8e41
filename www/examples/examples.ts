// The Examples menu: each file of forth_code/examples/, by the title and sentence on its first line.
import "./examples.css";
import { loadFormats } from "../formats/load";
import { fetchLibrary, libraryPaths } from "../libraries";
import { followAddress } from "../links/links";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";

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

/** Opens the example as a link, which runs it. The editor would leave a picture little room, so it is optional. */
async function open(playground: Playground, source: string, withEditor: boolean): Promise<void> {
  const formats = await loadFormats();
  const screens = formats.layOut(source, 1);
  const run = formats.loadLine(screens);
  history.pushState(null, "", `#${formats.encodeLink({ screens, run, mode: playground.mode })}`);
  await followAddress(playground);
  if (!withEditor) playground.panel("editor")?.close();
  if (!withEditor && playground.workspace.wasRestored) playground.run(run);
  playground.terminal.focus();
}

function item(playground: Playground, { title, sentence, source, libraries }: Example): HTMLElement {
  const run = el(
    "button",
    { type: "button", onclick: () => attempt(() => open(playground, source, false)) },
    el("strong", {}, title),
    ...libraries.flatMap((name) => [" ", el("span", { className: "tag" }, name)]),
    " ",
    el("span", { className: "muted" }, sentence),
  );
  const edit = button("Edit", () => attempt(() => open(playground, source, true)), "edit");
  edit.ariaLabel = `Edit ${title}`;
  return el("div", {}, run, edit);
}

export async function fillMenu(menu: HTMLElement, playground: Playground): Promise<void> {
  const examples = await Promise.all(libraryPaths.filter((path) => path.startsWith("examples/")).map(fetchExample));
  examples.sort((a, b) => a.libraries.join().localeCompare(b.libraries.join()) || a.title.localeCompare(b.title));
  menu.replaceChildren(...examples.map((example) => item(playground, example)));
}
