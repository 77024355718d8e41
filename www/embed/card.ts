// What stands under a snippet: its buttons, its editor, and room for a result. A lesson's examples have it too.
// It lives in a shadow root, so no style passes between it and the page around it.
import { button, el, setText } from "../ui/dom";
import css from "./card.css?inline";
import { readSource } from "./text";

/** Unlike a `style` element, a sheet that is made in this way passes any content security policy. */
export function styleSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

const SHEET = styleSheet(css);
export const CARD_TAG = "forth-snippet";

export const hide = ({ style }: HTMLElement): void => style.setProperty("display", "none", "important");

interface Options {
  run(stepping: boolean): unknown;
  /** What Edit begins with, if that is not the source's own text. */
  text?: string;
  /** Tells its Run and Step from others, in a page that has more kinds of them. */
  name?: string;
}

export class Card {
  readonly element = document.createElement(CARD_TAG);
  readonly shadow = this.element.attachShadow({ mode: "open" });
  readonly body = el("div", { className: "card" });
  readonly controls = el("div");
  readonly extras = el("div", { className: "extras" });
  /** Called when the reader changes the text, or puts it back. */
  onedit?: () => void;
  readonly #source: HTMLElement;
  readonly #text?: string;
  readonly #message = el("p", { className: "message", role: "status" });
  readonly #edit = button("Edit", () => this.#toggleEditor());
  /** The copy gives the editor its height, and lets a word in it be found on the screen. */
  #editor?: { box: HTMLElement; field: HTMLTextAreaElement; copy: HTMLElement; display: string };

  /** `source` shows the text, and is left as it is, except that the editor hides it. */
  constructor(source: HTMLElement, { run, text, name }: Options) {
    [this.#source, this.#text] = [source, text];
    for (const label of ["Run", "Step"]) {
      const control = button(label, () => run(label === "Step"), label.toLowerCase());
      if (name) control.ariaLabel = `${label}: ${name}`;
      this.controls.append(control);
    }
    this.extras.append(this.#edit);
    this.body.append(el("div", { className: "bar" }, this.controls, this.extras), this.#message);
    this.shadow.adoptedStyleSheets = [SHEET];
    this.shadow.append(this.body);
    // A book or a deck of slides turns its pages by keys that are being typed here.
    for (const type of ["keydown", "keypress", "keyup"])
      this.body.addEventListener(type, (event) => {
        const isTyped = (event.target as Element).matches("textarea, input, canvas");
        if (isTyped || (event as KeyboardEvent).key === " ") event.stopPropagation();
      });
  }

  get editedText(): string | undefined {
    return this.#editor?.field.value;
  }

  get text(): string {
    return this.editedText ?? this.#text ?? readSource(this.#source).text;
  }

  /** The element in which the reader now sees the text. */
  get listing(): HTMLElement {
    return this.#editor?.copy ?? this.#source;
  }

  say(text: string, isError = false): void {
    setText(this.#message, text);
    this.#message.classList.toggle("error", isError);
  }

  /** Shows this text in the editor. Without one, the page's own comes back. */
  edit(text?: string): void {
    if (this.#editor) {
      this.#editor.box.remove();
      this.#source.style.display = this.#editor.display;
      this.#editor = undefined;
    }
    if (text !== undefined) this.#openEditor(text);
    setText(this.#edit, this.#editor ? "Revert" : "Edit");
    this.#edit.title = this.#editor ? "Put the page's own text back" : "";
    this.onedit?.();
  }

  #toggleEditor(): void {
    this.edit(this.#editor ? undefined : this.text);
    this.#editor?.field.focus();
  }

  #openEditor(text: string): void {
    const value = text.replace(/^\n+/, "").trimEnd();
    const field = el("textarea", { value, rows: 1, ariaLabel: "Forth text", spellcheck: false, autocapitalize: "off" });
    field.setAttribute("autocorrect", "off");
    const copy = el("div", { ariaHidden: "true" }, `${value} `);
    field.oninput = () => {
      copy.textContent = `${field.value} `;
      this.onedit?.();
    };
    field.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.controls.querySelector("button")?.click();
    };
    const box = el("div", { className: "editor" }, copy, field);
    this.#editor = { box, field, copy, display: this.#source.style.display };
    hide(this.#source);
    this.body.prepend(box);
  }
}
