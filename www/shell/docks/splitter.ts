// The edge between two boxes, which a pointer or the arrow keys can move.
import { el } from "../../ui/dom";

const KEY_STEP_PX = 32;
const KEY_DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export interface Resizable {
  label: string;
  /** Which edge of its box this is. "between" is the bottom of a panel that has another under it. */
  edge: "left" | "right" | "bottom" | "between";
  /** The box's size in pixels. `room` is the most that it could have. */
  size(): number;
  room(): number;
  /** Sets the box's size. With no size given, the box goes back to its default. */
  resize(size?: number): void;
}

export function splitter(box: Resizable): HTMLElement {
  const isUpright = box.edge === "left" || box.edge === "right";
  const growth = box.edge === "left" ? -1 : 1;
  const element = el("div", {
    className: "splitter",
    role: "separator",
    tabIndex: 0,
    ariaLabel: box.label,
    ariaOrientation: isUpright ? "vertical" : "horizontal",
    ariaValueNow: "50",
    title: "Drag, or use the arrow keys. A double click or Enter undoes it.",
    dataset: { edge: box.edge },
  });
  const announce = (): void => {
    element.ariaValueNow = String(Math.round((100 * box.size()) / box.room()));
  };
  const resize = (size?: number): void => {
    box.resize(size);
    announce();
  };
  const place = ({ clientX, clientY }: PointerEvent): number => growth * (isUpright ? clientX : clientY);

  element.onpointerdown = (down) => {
    // The console keeps the keyboard, and no text is selected.
    down.preventDefault();
    const offset = box.size() - place(down);
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (move) => element.hasPointerCapture(move.pointerId) && resize(offset + place(move));
  };
  element.onkeydown = ({ key, altKey }) => {
    const direction = altKey ? undefined : KEY_DIRECTIONS[key];
    if (direction) resize(box.size() + growth * direction * KEY_STEP_PX);
    else if (key === "Enter") resize();
  };
  element.ondblclick = () => resize();
  element.onfocus = announce;
  return element;
}
