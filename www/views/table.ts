// The table that most views are.
import "./views.css";
import { el, setText } from "../ui/dom";

export interface Row {
  cells: string[];
  className?: string;
}

export class Table {
  readonly element: HTMLTableElement;
  readonly #rows = el("tbody");

  constructor(...headings: string[]) {
    const head = el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading)));
    this.element = el("table", { className: "view-table" }, el("thead", {}, head), this.#rows);
  }

  get rows(): HTMLTableRowElement[] {
    return [...this.#rows.rows];
  }

  /** Changes only what differs, since a running machine redraws in every frame. */
  show(rows: Row[]): void {
    const shown = this.#rows.rows;
    while (shown.length > rows.length) this.#rows.deleteRow(-1);
    rows.forEach(({ cells, className = "" }, index) => {
      const row = shown[index] ?? this.#rows.insertRow();
      if (row.className !== className) row.className = className;
      for (const [column, text] of cells.entries()) setText(row.cells[column] ?? row.insertCell(), text);
    });
    this.element.hidden = rows.length === 0;
  }
}

/** Fills a view's body, which can then be scrolled by keyboard. */
export function fillView(body: HTMLElement, ...content: Node[]): void {
  body.tabIndex = 0;
  body.append(...content);
}

export const note = (text: string): HTMLElement => el("p", { className: "view-note" }, text);

export const titleOf = (body: HTMLElement): Element | undefined =>
  body.parentElement?.querySelector("header h2") ?? undefined;

/** Puts controls after a view's title. */
export function addToHeader(body: HTMLElement, ...controls: Node[]): void {
  titleOf(body)?.after(...controls);
}
