// A text field for touch screens, with a row of the punctuation that a phone's keyboard hides.
import "./phone-field.css";
import { NEWER_LINE, OLDER_LINE } from "../shell/line-keys";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { retype } from "./enter";

const SYMBOLS = [...':;."+-*@!'];
const BACKSPACE = "\x7f";

export default function field(body: HTMLElement, playground: Playground): PanelView {
  const { forth } = playground;
  const input = el("input", {
    ariaLabel: "Line of Forth",
    autocapitalize: "off",
    autocomplete: "off",
    enterKeyHint: "send",
    spellcheck: false,
  });
  input.setAttribute("autocorrect", "off");

  /** A program that reads keys gets each one at once. */
  const passKeys = (): void => {
    if (forth.typed_line() || forth.activity() === "paused") return;
    forth.type_text(input.value);
    input.value = "";
  };
  let halfTyped = "";
  const recall = (key: string): void => {
    const line = forth.typed_line();
    if (!line) return;
    if (!line.before) halfTyped = input.value;
    forth.type_text(key);
    forth.catch_up();
    input.value = forth.typed_line()?.before || halfTyped;
  };
  const insert = (symbol: string): void => {
    const { selectionStart, selectionEnd } = input;
    input.setRangeText(symbol, selectionStart ?? 0, selectionEnd ?? 0, "end");
    passKeys();
  };

  input.onfocus = () => body.closest(".panel")?.classList.add("used");
  input.oninput = (event) => (event as InputEvent).isComposing || passKeys();
  input.addEventListener("compositionend", passKeys);
  input.onkeydown = (event) => {
    if (event.key === "Backspace" && !input.value && !forth.typed_line()) forth.type_text(BACKSPACE);
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    recall(event.key === "ArrowUp" ? OLDER_LINE : NEWER_LINE);
  };
  // A one-line field would run pasted lines together, and a `\` comment would swallow the rest.
  input.onpaste = (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\r\n]/.test(text)) return;
    event.preventDefault();
    retype(playground, "");
    // Use the terminal's own paste, so that an error holds back the remaining lines.
    playground.terminal.paste(`${input.value}${text.trimEnd()}\n`);
    input.value = "";
  };

  const older = button("↑", () => recall(OLDER_LINE));
  older.ariaLabel = "Earlier line";
  const keys = el("div", { className: "keys" }, older, ...SYMBOLS.map((key) => button(key, () => insert(key))));
  const form = el("form", {}, input, el("button", { className: "primary" }, "Enter"));
  form.onsubmit = (event) => {
    event.preventDefault();
    retype(playground, `${input.value}\n`);
    input.value = "";
  };
  // The field keeps the focus, or the keyboard would slide away at each tap.
  body.onmousedown = (event) => {
    if (event.target === input) return;
    event.preventDefault();
    input.focus();
  };
  body.append(keys, form);
  return {
    draw() {
      input.placeholder = forth.activity() === "key" ? "The program waits for a key" : "Type Forth here";
    },
  };
}
