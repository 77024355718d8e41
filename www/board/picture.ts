// The picture of a board: its chips, its LCD, and an LED and perhaps a button on each pin of its ports.
import type { Playground } from "../shell/playground";
import { button, byId, el } from "../ui/dom";
import type { BoardLayout, PinLayout, PinLook } from "../wasm/tali";
import { Lcd } from "./lcd";
import { PushButton } from "./push-button";

/** An LED's brightness is drawn in this many steps. */
const SHADES = 8;

export class Picture {
  readonly element = el("div", { className: "breadboard", tabIndex: 0, role: "group" });
  readonly #playground: Playground;
  readonly #lcd?: Lcd;
  readonly #leds = new Map<string, HTMLElement>();
  readonly #buttons = new Map<string, PushButton>();

  constructor(playground: Playground, { title, chips, hasLcd, ports }: BoardLayout) {
    this.#playground = playground;
    this.#lcd = hasLcd ? new Lcd() : undefined;
    // Forth forgets its words at a reset, and the page's own command can bring them back.
    const pressReset = (): void =>
      playground.forth.has_words() ? byId("command-reset").click() : playground.tools.press_reset();
    const reset = button("Reset", pressReset, "reset");
    reset.title = "The board's reset button";
    const packages = chips.map(({ name, detail }) => el("li", {}, el("b", {}, name), " ", el("span", {}, detail)));
    const rows = ports.map((pins) => el("div", { className: "port" }, ...pins.map((pin) => this.#column(pin))));
    this.element.ariaLabel = title;
    this.element.append(
      el("ul", { className: "chips", ariaLabel: "Chips" }, ...packages),
      el("div", { className: "front" }, this.#lcd?.element ?? "", reset),
      rows.length > 0 ? el("div", { className: "ports" }, ...rows) : "",
    );
    this.#listenToKeys();
  }

  draw(): void {
    const look = this.#playground.tools.board_look();
    if (look?.lcd) this.#lcd?.show(look.lcd);
    for (const pin of look?.pins ?? []) this.#drawPin(pin);
  }

  #column({ name, hasLed, hasButton, wiredTo }: PinLayout): HTMLElement {
    if (hasLed) this.#leds.set(name, el("span", { className: "led", role: "img", dataset: { testid: `led-${name}` } }));
    if (hasButton) this.#buttons.set(name, new PushButton(this.#playground, name));
    const [led, push] = [this.#leds.get(name), this.#buttons.get(name)?.element];
    const label = el("span", { className: "name", ariaHidden: "true" }, name);
    const wire = wiredTo && el("span", { className: "wire", title: `${name} is wired to ${wiredTo}` }, wiredTo);
    return el("div", { className: "pin" }, ...(led ? [led, label, push ?? wire ?? ""] : [push ?? "", label]));
  }

  #drawPin({ name, isOutput, isPressed, glow }: PinLook): void {
    this.#buttons.get(name)?.show(isPressed, isOutput);
    const led = this.#leds.get(name);
    const shade = String(Math.ceil(glow * SHADES) / SHADES);
    if (!led || led.dataset.glow === shade) return;
    led.dataset.glow = shade;
    led.style.setProperty("--glow", shade);
    led.ariaLabel = `LED on ${name}, ${glow > 0 ? "lit" : "dark"}`;
  }

  #listenToKeys(): void {
    const buttons = [...this.#buttons.values()];
    const buttonFor = ({ key, target }: KeyboardEvent): PushButton | undefined =>
      buttons.find((push) =>
        key === " " || key === "Enter" ? push.element === target : push.key === key.toUpperCase(),
      );
    this.element.onkeydown = (event) => {
      if (event.ctrlKey && event.key === "c") this.#playground.stop();
      const push = event.ctrlKey || event.metaKey || event.altKey ? undefined : buttonFor(event);
      if (!push) return;
      event.preventDefault();
      // The player would send the key down the serial line too.
      event.stopPropagation();
      if (!event.repeat) push.press();
    };
    this.element.onkeyup = (event) => {
      const push = buttonFor(event);
      if (push) event.preventDefault();
      push?.release();
    };
    // The key will come up somewhere else.
    this.element.addEventListener("focusout", () => {
      for (const push of buttons) if (!push.element.matches(":active")) push.release();
    });
  }
}
