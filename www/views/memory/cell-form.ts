// What can be done with the cell that was pressed: change it, watch it, or ask who changed it.
import type { Playground } from "../../shell/playground";
import { button, closeButton, el, setText } from "../../ui/dom";
import { hex, signed } from "../../ui/numbers";
import type { Datum, LastStore } from "../../wasm/tali";
import { watchOn } from "../watching";

const ANSWERS: Record<LastStore, string> = {
  Word: "The word that the stepper now marks. This is the moment before it.",
  Edit: "You did, with Store or a line typed while paused, at the moment that the stepper now shows.",
  Never: "Nothing has stored there since it was defined.",
  OutOfReach: "No word has stored there, as far back as the history goes.",
};

export interface Choice {
  address: number;
  size: number;
}

export class CellForm {
  readonly element: HTMLFormElement;
  readonly #playground: Playground;
  readonly #name = el("strong");
  readonly #value = el("input", { autocapitalize: "off", autocomplete: "off", spellcheck: false });
  readonly #watch = button("Watch", () => this.#toggleWatch());
  readonly #message = el("p", { role: "status" });
  #choice?: Choice;
  #datum?: Datum;
  /** The value that the field was last filled with. What the user has typed over it stays. */
  #filled = "";
  /** The moment that the message is about. */
  #saidAt = "";

  /** `closed` is told which cell it was. */
  constructor(playground: Playground, closed: (choice: Choice) => void) {
    this.#playground = playground;
    const close = (): void => {
      const choice = this.#choice;
      [this.#choice, this.element.hidden] = [undefined, true];
      if (choice) closed(choice);
    };
    this.#watch.title = "Stop after each word that changes it";
    this.element = el(
      "form",
      { className: "cell-form", ariaLabel: "Chosen cell", hidden: true },
      el("label", {}, this.#name, this.#value),
      el("button", {}, "Store"),
      closeButton("Leave this cell", close),
      el(
        "div",
        {},
        button("Who changed this?", () => this.#askWho()),
        this.#watch,
      ),
      this.#message,
    );
    this.element.onsubmit = (event) => {
      event.preventDefault();
      this.#store();
    };
    this.element.onkeydown = (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      close();
    };
    playground.workspace.on("drive", close);
  }

  get choice(): Choice | undefined {
    return this.#choice;
  }

  choose(choice: Choice): void {
    [this.#choice, this.element.hidden, this.#value.value] = [choice, false, this.#filled];
    this.#say("");
    this.#playground.panel("memory")?.draw();
    // On a phone, the keyboard would cover the buttons.
    if (matchMedia("(pointer: fine)").matches) this.#value.select();
  }

  draw(data: Datum[]): void {
    if (!this.#choice) return;
    const [{ tools }, { address, size }] = [this.#playground, this.#choice];
    this.#datum = data.find((datum) => address >= datum.address && address < datum.address + datum.length);
    const offset = address - (this.#datum?.address ?? address);
    setText(this.#name, this.#watchedName + (offset ? `+${offset}` : ""));
    const [low = 0, high] = tools.memory(address, size);
    const text = size > 2 ? "" : String(high === undefined ? low : signed(low | (high << 8)));
    const isSelected = document.activeElement === this.#value && this.#value.selectionStart === 0;
    if (this.#value.value === this.#filled && text !== this.#filled) {
      this.#value.value = text;
      if (isSelected) this.#value.select();
    }
    this.#filled = text;
    this.#watch.ariaPressed = String(this.#isWatched);
    if (tools.moment() !== this.#saidAt) setText(this.#message, "");
  }

  /** An array is watched as a whole. */
  get #watchedName(): string {
    return this.#datum?.name ?? `$${hex(this.#choice?.address ?? 0, 4)}`;
  }

  get #isWatched(): boolean {
    return this.#playground.tools.breakpoints().includes(watchOn(this.#watchedName));
  }

  #say(message: string): void {
    this.#saidAt = this.#playground.tools.moment();
    setText(this.#message, message);
  }

  #store(): void {
    if (this.#choice) this.#say(this.#tryToStore(this.#choice));
  }

  /** Returns what there is to say about it. */
  #tryToStore({ address, size }: Choice): string {
    const { tools } = this.#playground;
    const text = this.#value.value.trim();
    const value = tools.address_of(text);
    if (size > 2) return "To change a float, type a line with f! in the console, or read it as cells.";
    if (value === undefined) return `“${text}” is no number from -32768 to 65535, such as 9, -1 or $FF.`;
    if (size === 1 && (signed(value) < -128 || signed(value) > 255)) return "A byte holds from -128 to 255.";
    this.#value.value = this.#filled;
    if (!tools.edit_memory(address, Uint8Array.of(value, value >> 8).subarray(0, size)))
      return "That is the ROM or a device. Only RAM can be changed.";
    return this.#datum?.kind === "constant"
      ? "Words that were compiled with this constant may keep its old value."
      : "";
  }

  #toggleWatch(): void {
    const { forth, tools } = this.#playground;
    tools.set_breakpoint(watchOn(this.#watchedName), !this.#isWatched);
    forth.refresh();
  }

  #askWho(): void {
    if (this.#choice)
      this.#say(ANSWERS[this.#playground.tools.go_back_to_store(this.#choice.address, this.#choice.size)]);
  }
}
