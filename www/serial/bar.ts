// The strip above the console that says whose console it is.
import "./bar.css";
import { button, byId, el, setText } from "../ui/dom";
import type { CableTurn } from "../wasm/tali";

export const USUAL_BAUD_RATE = 19200;
export const BAUD_RATES = [1200, 2400, 4800, 9600, USUAL_BAUD_RATE, 38400, 57600, 115200];

interface Actions {
  setBaudRate(rate: number): unknown;
  disconnect(): unknown;
}

export class Bar {
  readonly #state = el("span", { role: "status" });
  readonly #progress = el("progress", { ariaLabel: "Program sent", hidden: true });
  readonly #element: HTMLElement;

  constructor(baudRate: number, actions: Actions) {
    const options = BAUD_RATES.map((rate) => new Option(`${rate} baud`, String(rate), false, rate === baudRate));
    const rates = el("select", { ariaLabel: "Baud rate" }, ...options);
    rates.onchange = () => actions.setBaudRate(Number(rates.value));
    this.#element = el(
      "div",
      { id: "cable", role: "group", ariaLabel: "Real board" },
      el("p", {}, el("b", {}, "Real board"), this.#state, this.#progress),
      rates,
      button("Disconnect", actions.disconnect),
    );
    byId("terminal").before(this.#element);
  }

  draw({ isSending, progress, running }: CableTurn): void {
    const sending = running ? `Waiting for ${running}` : "Sending the program";
    setText(this.#state, isSending ? sending : "Run sends your program to it");
    this.#element.classList.toggle("sending", isSending);
    this.#progress.hidden = !isSending;
    if (progress === undefined) this.#progress.removeAttribute("value");
    else this.#progress.value = progress;
  }

  remove(): void {
    this.#element.remove();
  }
}
