// My words: the source of all that was defined at the console, to read, copy and download.
import "./words.css";
import type { Playground } from "../shell/playground";
import { copyText } from "../ui/clipboard";
import { showDialog } from "../ui/dialog";
import { button, el, setText } from "../ui/dom";
import { download } from "../ui/download";
import { attempt } from "../ui/notices";

export function showMyWords(playground: Playground): void {
  const text = playground.forth.my_words();
  if (!text) {
    showDialog("My words", el("p", {}, "Nothing yet. What you define at the console is kept here as text, in order."));
    return;
  }
  const copy = button("Copy", () => attempt(() => copyText(text).then(() => setText(copy, "Copied"))));
  const edit = button("Edit", () => {
    dialog.close();
    playground.emit("editText", { name: "my-words.fs", text });
  });
  const dialog = showDialog(
    "My words",
    el("p", { className: "muted" }, "All that you defined at the console, in order and without the failed attempts."),
    el("pre", { className: "my-words", tabIndex: 0, role: "region", ariaLabel: "Source of my words" }, text),
    el(
      "div",
      { className: "actions" },
      edit,
      copy,
      button("Download", () => download("my-words.fs", text)),
    ),
  );
}
