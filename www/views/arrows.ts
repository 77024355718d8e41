// Arrows that are drawn over the page, from one view to another.
import "./arrows.css";

const SVG = "http://www.w3.org/2000/svg";

export interface Point {
  x: number;
  y: number;
}

/** A Bézier curve: its tail, two control points, and its head. */
export type Curve = [Point, Point, Point, Point];

export const centreOf = ({ x, y, width, height }: DOMRect): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Its rectangle, unless it is hidden or scrolled out of its panel. */
export function visibleRect(element: Element | null | undefined): DOMRect | undefined {
  const rect = element?.getBoundingClientRect();
  const frame = element?.closest(".panel-body")?.getBoundingClientRect();
  if (!rect?.height) return undefined;
  const { x, y } = centreOf(rect);
  return !frame || (x >= frame.left && x <= frame.right && y >= frame.top && y <= frame.bottom) ? rect : undefined;
}

/** Scrolls its panel, and nothing else, as little as brings it into sight. */
export function reveal(element: Element | null | undefined): void {
  const body = element?.closest(".panel-body");
  if (!element || !body) return;
  const [rect, frame] = [element.getBoundingClientRect(), body.getBoundingClientRect()];
  const margin = Math.max(0, Math.min(2 * rect.height, (frame.height - rect.height) / 2));
  if (rect.top < frame.top + margin) body.scrollTop += rect.top - frame.top - margin;
  else if (rect.bottom > frame.bottom - margin) body.scrollTop += rect.bottom - frame.bottom + margin;
}

/** Whether nothing else is to its right. */
export const endsRow = (element: Element | undefined): boolean =>
  element?.nextElementSibling?.getBoundingClientRect().top !== element?.getBoundingClientRect().top;

/** From the side of a cell of the stack to a place elsewhere: to its side if nothing is in the way. */
export function curveOut(cell: DOMRect, place: DOMRect, isClear: boolean): Curve {
  const [from, to] = [centreOf(cell), centreOf(place)];
  const side = from.y > to.y ? 1 : -1;
  const head = { x: to.x, y: to.y + (side * place.height) / 2 };
  const isBeside = place.right < cell.left;
  const tail = isBeside
    ? { x: cell.left, y: cell.top + cell.height / 6 }
    : { x: from.x, y: from.y - (side * cell.height) / 2 };
  if (isBeside && isClear) {
    const x = (tail.x + place.right) / 2;
    return [tail, { x, y: tail.y }, { x: x + cell.height / 2, y: to.y }, { x: place.right, y: to.y }];
  }
  const reach = Math.max(cell.height, Math.abs(tail.y - head.y) / 2);
  const leaving = isBeside ? { x: (tail.x + head.x) / 2, y: tail.y } : { x: tail.x, y: tail.y - side * reach };
  return [tail, leaving, { x: head.x, y: head.y + side * reach }, head];
}

export class Arrows {
  readonly #layer = document.createElementNS(SVG, "svg");
  #curves?: () => Curve[];

  constructor(className: string) {
    this.#layer.classList.add("arrows", className);
    this.#layer.ariaHidden = "true";
    document.body.append(this.#layer);
    const follow = (): void => this.#curves && this.#draw();
    addEventListener("scroll", follow, { capture: true, passive: true });
    const sizes = new ResizeObserver(follow);
    for (const box of document.querySelectorAll("#dock-views > .panel, #panel-stack > .panel-body")) sizes.observe(box);
  }

  /** `curves` is asked again whenever the page has shifted. */
  show(curves?: () => Curve[]): void {
    this.#curves = curves;
    this.#draw();
  }

  #draw(): void {
    const size = 0.55 * Number.parseFloat(getComputedStyle(this.#layer).fontSize);
    this.#layer.replaceChildren(...(this.#curves?.() ?? []).map((curve) => arrow(curve, size)));
  }
}

function arrow([tail, first, second, head]: Curve, size: number): Element {
  const text = (...points: Point[]): string => points.map(({ x, y }) => `${x} ${y}`).join(" ");
  const angle = Math.atan2(second.y - head.y, second.x - head.x);
  const barb = (turn: number): Point => ({
    x: head.x + size * Math.cos(angle + turn),
    y: head.y + size * Math.sin(angle + turn),
  });
  const path = document.createElementNS(SVG, "path");
  path.setAttribute("d", `M${text(tail)}C${text(first, second, head)}M${text(barb(0.5), head, barb(-0.5))}`);
  return path;
}
