// The stack of each task, once tasks.fs is loaded. Only the running task's is on the zero page.
import { el } from "../ui/dom";
import type { Task } from "../wasm/tali";

export class TaskList {
  readonly element = el("dl", { className: "tasks", hidden: true, tabIndex: 0, ariaLabel: "Each task's stack" });
  #shown = "[]";

  show(tasks: Task[], format: (cell: number) => string, markRunning: boolean): void {
    const rows = tasks.map(({ number, running, values }) => ({
      name: number === 0 ? "Console" : `Task ${number}`,
      className: running && markRunning ? "running" : "",
      text: values.map((cell) => format(cell)).join(" ") || "empty",
    }));
    if (JSON.stringify(rows) === this.#shown) return;
    this.#shown = JSON.stringify(rows);
    this.element.hidden = rows.length === 0;
    this.element.replaceChildren(
      ...rows.map(({ name, className, text }) => el("div", { className }, el("dt", {}, name), el("dd", {}, text))),
    );
  }
}
