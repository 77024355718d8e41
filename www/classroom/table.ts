// Pupils against exercises.
import { button, closeButton, el } from "../ui/dom";
import type { Column, Mark, Row, Table } from "../wasm/tali";

const SIGNS = { waiting: "…", right: "✓", wrong: "✗", endless: "∞", untested: "?", unclear: "!" };

export interface TableActions {
  open(row: Row, column: Column, mark: Mark): void;
  remove(row: Row): void;
}

function heads(columns: Column[]): HTMLElement {
  const lessons = columns.flatMap(({ lesson, number }, index) => {
    const end = columns.findIndex((other, at) => at > index && other.number === 1);
    const colSpan = (end < 0 ? columns.length : end) - index;
    return number === 1 ? el("th", { scope: "colgroup", colSpan, title: lesson }, lesson) : [];
  });
  const numbers = columns.map(({ title, number }) => el("th", { scope: "col", title }, String(number)));
  const tall = (text: string): HTMLElement => el("th", { scope: "col", rowSpan: 2 }, text);
  return el("thead", {}, el("tr", {}, tall("Pupil"), tall("Passed"), ...lessons), el("tr", {}, ...numbers));
}

function rowView(row: Row, columns: Column[], actions: TableActions): HTMLElement {
  const remove = closeButton(`Remove ${row.name}`, () => actions.remove(row));
  const name = el("th", { scope: "row", title: row.name }, el("span", {}, remove, el("bdi", {}, row.name)));
  if (row.problem && !row.marks.some(Boolean))
    return el("tr", {}, name, el("td", { colSpan: columns.length + 1, className: "problem" }, row.problem));
  const cells = columns.map((column, index) => {
    const mark = row.marks[index];
    if (!mark) return el("td");
    const cell = button(SIGNS[mark.score], () => {
      cell.closest("table")?.querySelector("[aria-current]")?.removeAttribute("aria-current");
      cell.ariaCurrent = "true";
      actions.open(row, column, mark);
    });
    cell.dataset.result = mark.score;
    cell.ariaLabel = `${row.name}, ${column.lesson} ${column.number}: ${mark.score}`;
    cell.title = mark.message.replaceAll("`", "");
    return el("td", {}, cell);
  });
  const isWaiting = row.marks.some((mark) => mark?.score === "waiting");
  const score = isWaiting ? "" : `${row.right ?? ""}${row.problem && "!"}`;
  return el("tr", {}, name, el("td", { title: row.problem }, score), ...cells);
}

/** Rows that have not changed stay as they are, with their focus, since laying out a large table is slow. */
export class ClassTable {
  readonly element = el("table", { hidden: true });
  readonly #body = el("tbody");
  readonly #actions: TableActions;
  #columns = "";
  #rows = new Map<string, HTMLElement>();

  constructor(actions: TableActions) {
    this.#actions = actions;
  }

  draw({ columns, rows }: Table): void {
    if (JSON.stringify(columns) !== this.#columns) {
      this.#columns = JSON.stringify(columns);
      this.#rows.clear();
      this.element.replaceChildren(heads(columns), this.#body, el("tfoot"));
    }
    this.#rows = new Map(
      rows.map((row) => {
        const key = JSON.stringify(row);
        return [key, this.#rows.get(key) ?? rowView(row, columns, this.#actions)];
      }),
    );
    const wanted = [...this.#rows.values()];
    for (const old of [...this.#body.rows]) if (!wanted.includes(old)) old.remove();
    for (const [index, view] of wanted.entries())
      if (this.#body.rows[index] !== view) this.#body.insertBefore(view, this.#body.rows[index] ?? null);
    const passes = (index: number): number => rows.filter(({ marks }) => marks[index]?.score === "right").length;
    const totals = columns.map((_, index) => el("td", {}, String(passes(index))));
    const foot = el("tr", {}, el("th", { scope: "row" }, "Passed by"), el("td"), ...totals);
    this.element.tFoot?.replaceChildren(columns.length > 0 ? foot : "");
    this.element.hidden = rows.length === 0;
  }
}
