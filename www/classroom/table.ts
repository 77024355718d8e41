// Pupils against exercises.
import type { Row } from "../lessons/roll";
import { button, closeButton, el, setText } from "../ui/dom";
import { type Mark, type Sheet, scoreOf } from "./marking";

const SIGNS = { unanswered: "", waiting: "…", right: "✓", wrong: "✗", endless: "∞", untested: "?" };

export interface TableActions {
  open(row: Row, mark: Mark): void;
  remove(row: Row): void;
}

function heads({ tasks }: Sheet): HTMLElement {
  const lessons = [...new Set(tasks.map(({ lesson }) => lesson))].map((lesson) =>
    el("th", { scope: "colgroup", colSpan: lesson.exercises.length, title: lesson.title }, lesson.title),
  );
  const numbers = tasks.map(({ exercise }) =>
    el("th", { scope: "col", title: exercise.title }, String(exercise.number)),
  );
  const tall = (text: string): HTMLElement => el("th", { scope: "col", rowSpan: 2 }, text);
  return el("thead", {}, el("tr", {}, tall("Pupil"), tall("Passed"), ...lessons), el("tr", {}, ...numbers));
}

export class ClassTable {
  readonly element: HTMLTableElement;
  readonly #redraws = new Map<Mark, () => void>();

  constructor(sheet: Sheet, actions: TableActions) {
    const { tasks, lines } = sheet;
    const totals = tasks.map(() => el("td"));
    const rows = lines.map(({ row, marks }) => {
      const name = el(
        "th",
        { scope: "row" },
        el(
          "span",
          {},
          closeButton(`Remove ${row.name}`, () => actions.remove(row)),
          el("bdi", {}, row.name),
        ),
      );
      if ("problem" in row)
        return el("tr", {}, name, el("td", { colSpan: tasks.length + 1, className: "problem" }, row.problem));
      const score = el("td", {}, "0");
      const cells = marks.map((mark, column) => {
        if (!mark.answer) return el("td");
        const { lesson, exercise } = mark.task;
        const cell = button("", () => {
          this.element.querySelector("[aria-current]")?.removeAttribute("aria-current");
          cell.ariaCurrent = "true";
          actions.open(row, mark);
        });
        const draw = (): void => {
          setText(cell, SIGNS[mark.result]);
          cell.dataset.result = mark.result;
          cell.ariaLabel = `${row.name}, ${lesson.title} ${exercise.number}: ${mark.result}`;
          cell.title = mark.fault?.message.replaceAll("`", "") ?? "";
        };
        draw();
        this.#redraws.set(mark, () => {
          draw();
          setText(score, String(scoreOf(marks)));
          setText(totals[column] ?? score, String(scoreOf(lines.flatMap((line) => line.marks[column] ?? []))));
        });
        return el("td", {}, cell);
      });
      return el("tr", {}, name, score, ...cells);
    });
    const foot = el("tfoot", {}, el("tr", {}, el("th", { scope: "row" }, "Passed by"), el("td"), ...totals));
    this.element = el("table", {}, heads(sheet), el("tbody", {}, ...rows), foot);
  }

  redraw(mark: Mark): void {
    this.#redraws.get(mark)?.();
  }
}
