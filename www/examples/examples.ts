// The gallery: each file of forth_code/examples/, by its picture and the title and sentence on its first line.
import "./examples.css";
import { fetchLibrary, libraryPaths } from "../libraries";
import { openExample } from "../links/example";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";

interface Example {
  name: string;
  title: string;
  sentence: string;
  source: string;
}

/** The gallery's order, with the best first. Examples that are not listed come last. */
const ORDER = [
  "cavern",
  "bricks",
  "mandelbrot",
  "tree",
  "life",
  "orbit",
  "round",
  "reaction",
  "stopwatch",
  "blink",
  "maze",
  "hanoi",
  "guess",
  "pi",
  "cipher",
  "pipeline",
];

/** The stopwatch has a button on PA0, which `eater` uses for flow control. */
const BOARDS: Record<string, string> = { blink: "eater", reaction: "eater", stopwatch: "breadboard" };

// tools/draw-gallery.js makes these by running the examples: the display, the board, or else the console's text.
const displays = import.meta.glob<string>("./pictures/*.png", { query: "?url", import: "default", eager: true });
const consoles = import.meta.glob<string>("./pictures/*.txt", { query: "?raw", import: "default", eager: true });

async function fetchExample(path: string): Promise<Example> {
  const source = (await fetchLibrary(path)) ?? "";
  const [, title = path, sentence = ""] = /^\\ (.*?): (.*)/.exec(source) ?? [];
  const name = path.replace(/^.*\/|\.fs$/g, "");
  return { name, title, sentence: sentence.replace(/^\w/, (first) => first.toUpperCase()), source };
}

function picture(name: string): HTMLElement {
  const src = displays[`./pictures/${name}.png`];
  if (src) return el("img", { className: "picture", src, alt: "" });
  const lines = (consoles[`./pictures/${name}.txt`] ?? "").trimEnd().split(/\r?\n/);
  const text = el("span", {}, lines.join("\n"));
  text.style.setProperty("--rows", String(lines.length));
  text.style.setProperty("--columns", String(Math.max(...lines.map(({ length }) => length))));
  return el("span", { className: "picture", ariaHidden: "true" }, text);
}

function card(playground: Playground, { name, title, sentence, source }: Example): HTMLElement {
  const file = { name: `${name}.fs`, text: source };
  const board = BOARDS[name];
  const place = !board && `./pictures/${name}.png` in displays ? "player" : "console";
  const run = el(
    "button",
    {
      type: "button",
      onclick: () => attempt(() => openExample(playground, file, place, board)),
    },
    picture(name),
    el("strong", {}, title),
    " ",
    el("span", { className: "muted" }, sentence),
  );
  const edit = button("Edit", () => attempt(() => openExample(playground, file, "editor", board)), "edit");
  edit.ariaLabel = `Edit ${title}`;
  return el("div", { dataset: { example: name } }, run, edit);
}

export async function fillMenu(menu: HTMLElement, playground: Playground): Promise<void> {
  const examples = await Promise.all(libraryPaths.filter((path) => path.startsWith("examples/")).map(fetchExample));
  const rank = ({ name }: Example): number => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);
  menu.replaceChildren(...examples.sort((a, b) => rank(a) - rank(b)).map((example) => card(playground, example)));
}
