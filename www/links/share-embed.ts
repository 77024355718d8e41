// Share's ways into the author's own page: a frame that opens the link, or a snippet for embed.js.
import { copyText } from "../ui/clipboard";
import { button, el, setText } from "../ui/dom";
import { messageOf } from "../ui/notices";
import type { TriedLink } from "./share-trial";

const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/**
 * The files that the line begins by including, and then the rest of the line. Nothing if the program was seen to read
 * any other file or a block, since a snippet has none.
 */
function asOneText({ contents: { files = [], run = "" }, report }: TriedLink): string | undefined {
  const [texts, unmet] = [[] as string[], new Set(report.files)];
  let rest = run;
  for (;;) {
    const [, name, after = ""] = /^\s*include\s+(\S+)(.*)$/is.exec(rest) ?? [];
    const file = files.find((it) => it.name === name);
    if (!file) break;
    texts.push(file.text.trimEnd());
    unmet.delete(file.name);
    rest = after;
  }
  return unmet.size + report.blocks.length > 0 ? undefined : [...texts, rest.trim()].join("\n").trim();
}

export class EmbedChoice {
  readonly #frame = button("Copy <iframe>", () => this.#copy("<iframe>", this.#html.frame));
  readonly #snippet = button("Copy <pre>", () => this.#copy("<pre>", this.#html.snippet));
  readonly #told = el("span", { className: "muted", role: "status" });
  readonly element = el(
    "div",
    { className: "embedding" },
    "For your own page:",
    this.#frame,
    this.#snippet,
    this.#told,
  );
  #html = { frame: "", snippet: "" };

  /** `link` is empty while there is none. `program` is given if the link is only a program for the simulator. */
  show(link: string, program?: TriedLink): void {
    const [site = "", fragment = ""] = link.split("#");
    const src = escaped(`${site}#${/(^|&)embed(&|$)/.test(fragment) ? "" : "embed&"}${fragment}`);
    // A picture, a lesson or a view needs more height than the console and the stack do.
    const height = program && !program.report.picture ? 300 : 500;
    const text = link && program && asOneText(program);
    const script = `<script type="module" src="${escaped(site.replace(/[^/]*$/, "embed.js"))}"></script>`;
    this.#html = {
      frame: link && `<iframe title="Forth" width="100%" height="${height}" src="${src}"></iframe>`,
      snippet: text ? `${script}\n<pre class="forth" data-forth="alone">${escaped(text)}</pre>` : "",
    };
    [this.#frame.disabled, this.#snippet.disabled] = [!link, !text];
    this.#snippet.title = link && !text ? "A snippet is one text, with no other files, screens, views or board." : "";
    setText(this.#told, "");
  }

  async #copy(what: string, html: string): Promise<void> {
    setText(this.#told, await copyText(html).then(() => `The ${what} is copied.`, messageOf));
  }
}
