// A step as arrows that stay, for whoever has asked for reduced motion.
import type { Playground } from "../../shell/playground";
import { isLying } from "../../stack/places";
import { type Curve, centreOf, curveOut, endsRow, visibleRect } from "../../views/arrows";
import type { Move, Spot, Story } from "../../wasm/tali";
import { anchorOf, VIEW_OF } from "./spots";

/** From one place of the pile to another, round its outside. A longer way swings further out. */
function loop(from: DOMRect, to: DOMRect): Curve {
  const [start, end] = [centreOf(from), centreOf(to)];
  // The head and the tail at one place must not meet.
  const apart = from.height / 7;
  if (isLying()) {
    const y = from.top - (from.height / 4) * Math.sqrt(Math.abs(end.x - start.x) / from.width);
    const [tail, head] = [start.x + apart, end.x - apart];
    return [
      { x: tail, y: from.top },
      { x: tail, y },
      { x: head, y },
      { x: head, y: to.top },
    ];
  }
  const reach = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const rises = end.y < start.y;
  const x = from.right + reach * (rises ? 3 : 1.6);
  const [tail, head] = [start.y + apart, end.y - apart];
  return [
    { x: from.right, y: tail },
    { x, y: tail },
    { x, y: head },
    { x: to.right, y: head },
  ];
}

function curveOf(move: Move, undone: boolean, elsewhere: Element, playground: Playground): Curve | undefined {
  const elementAt = (spot: Spot): Element | undefined => anchorOf(spot, playground)?.element;
  const [from, to] = undone ? [move.to, move.from] : [move.from, move.to];
  const [start, end] = [from, to].map((spot) => {
    const isInView = spot.kind in VIEW_OF;
    return visibleRect(spot.kind === "Console" ? undefined : (elementAt(spot) ?? (isInView ? elsewhere : undefined)));
  });
  if (!start || !end) return undefined;
  if (from.kind !== "Stack") return curveOut(end, start, endsRow(elementAt(from))).reverse() as Curve;
  if (to.kind !== "Stack") return curveOut(start, end, endsRow(elementAt(to)));
  return from.at === to.at ? undefined : loop(start, end);
}

/** `elsewhere` stands in for a view that is closed. */
export const stillArrows = ({ moves, undone }: Story, elsewhere: Element, playground: Playground): Curve[] =>
  moves.map((move) => curveOf(move, undone, elsewhere, playground)).filter((curve) => curve !== undefined);
