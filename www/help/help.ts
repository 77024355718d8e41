// The help panel: search the glossary, or browse it by word set.
import "./help.css";
import { describe, entries, type GlossaryEntry, search } from "../advice/glossary";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";

const MOST_FOUND = 40;
const FIRST_WORDS = "dup drop swap over rot + - * / mod . .s : ; if else then do loop i variable @ ! emit cr words see";
const KEYS: [key: string, meaning: string][] = [
  ["↑ ↓", "Earlier lines"],
  ["Ctrl-← →", "Move by a word (Option on a Mac)"],
  ["Ctrl-Backspace", "Delete a word"],
  ["Tab", "Complete the word, or indent in a definition"],
  ["F1", "Help for the word at the cursor"],
  ["Ctrl-C", "Stop the program"],
  ["Page Down", "Step forward one word"],
  ["Page Up", "Step back one word"],
  ["Shift-Tab", "Leave the console"],
];

function article(name: string, effect: string, tag: string, ...text: string[]): HTMLElement {
  const heading = el("h3", {}, el("code", {}, name), " ", el("code", { className: "effect" }, effect));
  const sentences = text.filter(Boolean).join(" ");
  return el("article", {}, heading, " ", el("p", {}, sentences, " ", el("span", { className: "tag" }, tag)));
}

function entryArticle(entry: GlossaryEntry): HTMLElement {
  const { name, effect, group, wordlist } = entry;
  return article(name, effect, group, describe(entry), wordlist ? `In the ${wordlist} wordlist.` : "");
}

function groupsOf(libraries: boolean): string[] {
  const chosen = entries.filter(({ library }) => Boolean(library) === libraries);
  return [...new Set(chosen.map(({ group }) => group))].sort();
}

function overview(look: (name: string) => void): HTMLElement[] {
  const chips = (names: string[]): HTMLElement =>
    el("div", { className: "words" }, ...names.map((name) => button(name, () => look(name))));
  const group = (title: string): HTMLElement => {
    const names = entries.filter((entry) => entry.group === title).map(({ name }) => name);
    const details = el(
      "details",
      {},
      el("summary", {}, title, " ", el("span", { className: "muted" }, `${names.length}`)),
    );
    details.addEventListener("toggle", () => details.append(chips(names)), { once: true });
    return details;
  };
  const manual = el("a", { href: "manual/index.html", target: "_blank", rel: "noopener" }, "The manual");
  return [
    el("p", {}, manual, " explains the page, the libraries and this Forth."),
    el("h3", {}, "Words to begin with"),
    chips(FIRST_WORDS.split(" ")),
    el("h3", {}, "Keys"),
    el("dl", {}, ...KEYS.flatMap(([key, meaning]) => [el("dt", {}, el("kbd", {}, key)), el("dd", {}, meaning)])),
    el("h3", {}, "Words that need no library"),
    ...groupsOf(false).map(group),
    el("h3", {}, "Libraries"),
    ...groupsOf(true).map(group),
    el("h3", {}, "About this Forth"),
    el("p", {}, "An independent implementation of Tali Forth 2, the design of Scot W. Stevenson and Sam Colwell."),
  ];
}

export default function helpPanel(body: HTMLElement, playground: Playground): PanelView {
  const { forth } = playground;
  const query = el("input", {
    type: "search",
    ariaLabel: "Word to look up",
    placeholder: "A word, or what it does",
    autocapitalize: "off",
    spellcheck: false,
  });
  const results = el("div", { className: "results" });
  const spoken = el("p", { className: "unseen", role: "status" });
  const start = overview((name) => {
    query.value = name;
    query.focus();
    show();
  });

  const found = (name: string): HTMLElement[] => {
    const matches = search(name);
    const articles = matches.slice(0, MOST_FOUND).map(entryArticle);
    if (forth.knows(name) && matches[0]?.name !== name.toLowerCase()) {
      articles.unshift(article(name, "", "yours", `Defined in this Forth. “see ${name}” shows its code.`));
    }
    const left = matches.length - MOST_FOUND;
    if (left > 0) articles.push(el("p", { className: "muted" }, `${left} more. Type more to narrow them down.`));
    return articles.length > 0 ? articles : [el("p", { className: "muted" }, `Nothing matches “${name}”.`)];
  };

  /** A word of the user's own comes first, with its source, even if it hides one that the glossary has. */
  const addSource = async (name: string): Promise<void> => {
    const shown = results.firstElementChild;
    const { findSource, sourceBox } = await import("../files/word-source");
    const source = await findSource(playground, name);
    if (!source || results.firstElementChild !== shown) return;
    const own = article(name, "", "yours", `“see ${name}” shows its machine code.`);
    own.append(sourceBox(playground, name, source));
    if (shown?.querySelector(".tag")?.textContent === "yours") shown.remove();
    results.prepend(own);
  };

  const show = (): void => {
    const name = query.value.trim();
    results.replaceChildren(...(name ? found(name) : start));
    if (forth.knows(name)) void attempt(() => addSource(name));
    spoken.textContent = name && (results.firstElementChild?.textContent ?? "");
    body.scrollTop = 0;
  };

  query.oninput = show;
  body.previousElementSibling?.querySelector("h2")?.after(query);
  body.append(results, spoken);
  body.tabIndex = 0;
  return { opened: show };
}
