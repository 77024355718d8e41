// What lies beside the data stack, when there is any: locals, floats and each task's stack. It is fetched only then.
import "./others.css";
import type { Anchor } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import type { Cell, Spot } from "../wasm/tali";
import { formatFloat } from "./formats";

interface Row {
  name: string;
  text: string;
  className?: string;
}

/** A list of names and values, which is hidden while it is empty. */
class List {
  readonly element: HTMLElement;
  #shown = "[]";

  constructor(className: string, ariaLabel: string) {
    this.element = el("dl", { className: `beside ${className}`, hidden: true, tabIndex: 0, ariaLabel });
  }

  anchorAt(row: number): Anchor | undefined {
    const element = this.element.querySelectorAll("dd")[row];
    return element && { element };
  }

  show(rows: Row[]): void {
    if (JSON.stringify(rows) === this.#shown) return;
    this.#shown = JSON.stringify(rows);
    this.element.hidden = rows.length === 0;
    this.element.replaceChildren(
      ...rows.map(({ name, text, className = "" }) => el("div", { className }, el("dt", {}, name), el("dd", {}, text))),
    );
  }
}

export class OtherStacks {
  readonly #playground: Playground;
  readonly #locals = new List("locals", "Locals");
  readonly #floats = new List("floats", "Floating-point stack");
  readonly #tasks = new List("tasks", "Each task's stack");

  constructor(body: HTMLElement, playground: Playground) {
    this.#playground = playground;
    body.after(this.#locals.element, this.#floats.element, this.#tasks.element);
  }

  anchorFor(spot: Spot): Anchor | undefined {
    if (spot.kind === "Local") return this.#locals.anchorAt(spot.at);
    return spot.kind === "Floats" ? this.#floats.anchorAt(0) : undefined;
  }

  /** Tasks take turns on the zero page many times a frame. This then returns the console's cells, for the pile. */
  draw(format: (cell: number) => string): Cell[] | undefined {
    const { forth, tools } = this.#playground;
    const isStill = !["running", "file"].includes(forth.activity());
    this.#locals.show(
      (isStill ? tools.locals() : []).map(({ name, cells, value }) => ({
        name,
        text: cells === 1 ? format(value) : cells === 2 ? `${value}.` : formatFloat(value),
      })),
    );
    // A library that is loading, or a word that is at work, has floats of its own there.
    if (isStill) {
      const floats = Array.from(tools.floats(), formatFloat).join(" ");
      this.#floats.show(floats ? [{ name: "Floats", text: floats }] : []);
    }
    const tasks = tools.tasks();
    const isShared = tasks.length > 1 && forth.activity() !== "paused";
    this.#tasks.show(
      tasks.map(({ number, running, values }) => ({
        name: number === 0 ? "Console" : `Task ${number}`,
        className: running && !isShared ? "running" : "",
        text: values.map((cell) => format(cell)).join(" ") || "empty",
      })),
    );
    return isShared ? tools.console_cells() : undefined;
  }
}
