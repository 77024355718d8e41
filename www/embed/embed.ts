// embed.js: gives each Forth snippet of any page its buttons. Forth itself is fetched when one is first pressed.
// The address of this script and the marks that it reads are a promise: see docs/guides/embedding.md.
import { ENGINE, WASM } from "virtual:snippet-files";
import { button, el } from "../ui/dom";
import { CARD_TAG, Card, hide } from "./card";
import type { Engine, Snippet, start } from "./engine";
import { readSource } from "./text";

const SNIPPETS = "pre.forth, pre.language-forth, pre:has(> code.language-forth), .language-forth pre:not(:has(pre))";
/** Jekyll and MkDocs put line numbers in a `pre` of their own, beside the snippet's. */
const GUTTER = ".lineno, td.linenos *";
const SITE = new URL(/* @vite-ignore */ ".", import.meta.url).href;

const cards = new Map<HTMLElement, Card>();
let engine: Promise<Engine> | undefined;

/** Markdown tools differ in what they can write, and on which element, so all of these count. */
function isMarked(pre: HTMLElement, mark: "alone" | "setup" | "text"): boolean {
  return (pre.querySelector(":scope > code") ?? pre).closest(`[data-forth~=${mark}], .forth-${mark}`) !== null;
}

const findAll = (): HTMLElement[] =>
  [...document.querySelectorAll<HTMLElement>(SNIPPETS)].filter((pre) => !isMarked(pre, "text") && !pre.matches(GUTTER));

/** The snippet, with those that come before it as the page now stands. */
function describe(pre: HTMLElement, card: Card): Snippet {
  if (isMarked(pre, "alone")) return { card };
  const all = findAll();
  const shared = all.slice(0, all.indexOf(pre)).filter((other) => !isMarked(other, "alone"));
  const earlier = shared.map((other) => ({
    text: cards.get(other)?.text ?? readSource(other).text,
    isSetup: isMarked(other, "setup"),
  }));
  return { card, earlier };
}

async function download(path: string): Promise<WebAssembly.Module> {
  const response = await fetch(SITE + path);
  if (!response.ok) throw new TypeError(`Status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}

async function loadEngine(): Promise<Engine> {
  const script: Promise<{ start: typeof start }> = import(/* @vite-ignore */ SITE + ENGINE);
  const [module, first, part] = await Promise.all([script, download(WASM[0]), download(WASM[1])]);
  return module.start(first, part);
}

async function withEngine(card: Card, use: (engine: Engine) => unknown): Promise<void> {
  card.say("Loading Forth…");
  engine ??= loadEngine();
  const loaded = await engine.catch((error: unknown) => {
    engine = undefined;
    const cause =
      error instanceof TypeError
        ? `Check the connection, and reload. If the page has a content security policy, its connect-src must allow ${SITE}`
        : "It needs WebAssembly. If the page has a content security policy, its script-src must have 'wasm-unsafe-eval'.";
    card.say(`Forth did not load. ${cause}`, true);
  });
  if (!loaded) return;
  card.say("");
  await use(loaded);
}

async function openInPlayground(pre: HTMLElement, card: Card): Promise<void> {
  // A browser opens a tab only at the click, and the link takes a while to make.
  const tab = open();
  if (!tab) return card.say("The browser would not open a new tab.", true);
  tab.opener = null;
  let fragment: string | undefined;
  await withEngine(card, async (engine) => {
    fragment = await engine.linkTo(describe(pre, card));
  });
  if (fragment) tab.location.href = `${SITE}#${fragment}`;
  else tab.close();
}

function cardFor(pre: HTMLElement): Card {
  const card = new Card(pre, { run: (stepping) => withEngine(card, (it) => it.run(describe(pre, card), stepping)) });
  const opener = button("Playground ↗", () => openInPlayground(pre, card));
  card.extras.append(Object.assign(opener, { ariaLabel: "Open in the playground", title: "Opens in a new tab" }));
  card.body.append(el("div", { className: "output", hidden: true, dataset: { testid: "snippet-output" } }));
  return card;
}

function follow(): void {
  for (const [pre, card] of cards) {
    const isShown = pre.isConnected && !pre.hidden;
    if (isShown && pre.parentNode === card.element.parentNode) continue;
    card.onedit?.();
    if (isShown) pre.after(card.element);
    else card.element.remove();
    if (!pre.isConnected) cards.delete(pre);
  }
  for (const pre of findAll().filter((it) => isMarked(it, "setup"))) hide(pre);
  // The page may have this script twice. A copy of a card, which has no shadow root, is empty.
  const hasCard = ({ nextElementSibling: next }: Element): unknown => next?.matches(CARD_TAG) && next.shadowRoot;
  const added = findAll().filter((pre) => !cards.has(pre) && !pre.hidden && !isMarked(pre, "setup") && !hasCard(pre));
  const margins = added.map((pre) => getComputedStyle(pre).marginBottom);
  for (const [index, pre] of added.entries()) {
    const card = cardFor(pre);
    // The buttons move up into the snippet's margin, and leave as much below them.
    card.body.style.setProperty("--source-margin", margins[index] ?? "");
    cards.set(pre, card);
    pre.after(card.element);
  }
}

const holdsPre = (node: Node): unknown => node instanceof Element && (node.closest("pre") ?? node.querySelector("pre"));
const concernsPre = ({ attributeName, target, addedNodes, removedNodes }: MutationRecord): unknown =>
  attributeName ? (target as Element).matches("pre, pre > code") : [...addedNodes, ...removedNodes].some(holdsPre);

follow();
new MutationObserver((changes) => {
  if (changes.some(concernsPre)) follow();
}).observe(document, { childList: true, subtree: true, attributeFilter: ["class", "hidden"] });
