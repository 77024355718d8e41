// Acts a step out: each cell that moved travels as a token, and its new place is empty until it lands.
import type { Anchor } from "../../shell/panel";
import { el } from "../../ui/dom";
import type { Point } from "../../views/arrows";
import type { Move, Spot, Story } from "../../wasm/tali";

const LONGEST_FLIGHT_MS = 800;
/** Steps that come faster than this are not acted out. */
const SHORTEST_FLIGHT_MS = 100;
/** A curved path is made of this many straight pieces. */
const PIECES = 12;
/** By this part of the time, every token has landed. */
const LANDED = 0.85;

const isOnStack = (spot: Spot): boolean => spot.kind === "Stack";
const ease = (time: number): number => time * time * (3 - 2 * time);
const pose = ({ x, y }: Point, offset: number, rest: Keyframe = {}): Keyframe => ({
  offset,
  translate: `calc(${x}px - 50%) calc(${y}px - 50%)`,
  opacity: 1,
  scale: 1,
  ...rest,
});

/** `bow` is how far the middle of the way lies from the straight line. */
function path(from: Point, to: Point, bow: Point, until: number): Keyframe[] {
  return Array.from({ length: PIECES + 1 }, (_, piece) => {
    const done = ease(piece / PIECES);
    const along = (axis: "x" | "y"): number =>
      from[axis] + (to[axis] - from[axis]) * done + 4 * done * (1 - done) * bow[axis];
    return pose({ x: along("x"), y: along("y") }, (until * piece) / PIECES);
  });
}

interface Surroundings {
  /** Where the word stood in its source. */
  word?: DOMRect;
  /** It stands in for a view that is closed. */
  elsewhere?: DOMRect;
  /** The next word's names for the cells. They wait for the landing, or they would be taken for this word's. */
  labels: Element[];
}

/** A stack on the screen, and what lies around it: the playground's, or a snippet's. */
export interface Stage {
  /** The box of each place for a cell, the deepest first. */
  boxes(): HTMLElement[];
  /** What shows the spot, if anything in sight does. */
  anchorOf(spot: Spot): Anchor | undefined;
  cellText(value: number): string;
  isLying(): boolean;
}

/** Puts the next word's names for its cells on the boxes that hold them, and returns those labels. */
export function labelTaken(names: string[], filledBoxes: HTMLElement[]): Element[] {
  return names.toReversed().map((name, depth) => {
    const label = el("span", { className: "taken", title: "The next word takes this cell" }, name);
    filledBoxes.at(-1 - depth)?.append(label);
    return label;
  });
}

export class Flight {
  readonly #layer = el("div", { className: "flight", ariaHidden: "true" });
  readonly #stage: Stage;
  #animations: Animation[] = [];
  #playedAt = Number.NEGATIVE_INFINITY;

  constructor(parent: Element, stage: Stage) {
    this.#stage = stage;
    parent.append(this.#layer);
  }

  end(): void {
    for (const animation of this.#animations.splice(0)) animation.cancel();
    this.#layer.replaceChildren();
  }

  remove(): void {
    this.end();
    this.#layer.remove();
  }

  /** The layer may lie anywhere, and may be scaled with a slide. */
  #inLayer({ x, y, width, height }: DOMRect): DOMRect {
    const layer = this.#layer.getBoundingClientRect();
    const scale = layer.width / this.#layer.offsetWidth;
    return new DOMRect((x - layer.x) / scale, (y - layer.y) / scale, width / scale, height / scale);
  }

  play(story: Story, { word, elsewhere, labels }: Surroundings): void {
    const [stage, now] = [this.#stage, performance.now()];
    const duration = Math.min(LONGEST_FLIGHT_MS, 0.9 * (now - this.#playedAt));
    this.#playedAt = now;
    if (duration < SHORTEST_FLIGHT_MS) return;
    const moves = story.moves.filter((move) => move.merges || JSON.stringify(move.from) !== JSON.stringify(move.to));
    const timing = { id: "story", duration };
    const standIn = (spot: Spot): DOMRect | undefined =>
      spot.kind === "Source" ? word : spot.kind === "Nowhere" ? undefined : elsewhere;
    const rectOf = (spot: Spot): DOMRect | undefined => {
      const element = spot.kind === "Stack" ? stage.boxes()[spot.at] : stage.anchorOf(spot)?.element;
      const rect = element?.getBoundingClientRect() ?? standIn(spot);
      return rect && this.#inLayer(rect);
    };
    for (const move of moves) {
      const token = el("span", { className: "token" }, stage.cellText(move.value));
      this.#layer.append(token);
      const frames = keyframes(move, moves, token, stage.isLying(), rectOf);
      const flight = token.animate(frames, { ...timing, direction: story.undone ? "reverse" : "normal", fill: "both" });
      flight.onfinish = () => token.remove();
      this.#animations.push(flight);
    }
    const waiting = [{ opacity: 0 }, { opacity: 0, offset: LANDED }, { opacity: 1 }];
    const values = landings(story, moves).flatMap((spot) => stage.anchorOf(spot)?.valueParts ?? []);
    for (const part of new Set([...values, ...labels])) this.#animations.push(part.animate(waiting, timing));
  }
}

/** The spots that must not show their new value before the token arrives. */
function landings({ undone, base, gave, moves: all }: Story, moves: Move[]): Spot[] {
  // The original of a copy is in its place all along.
  const stays = (spot: Spot): boolean =>
    all.some(
      (move) => !move.merges && [move.from, move.to].every((end) => JSON.stringify(end) === JSON.stringify(spot)),
    );
  const made = (undone ? [] : gave).map((_, index): Spot => ({ kind: "Stack", at: base + index }));
  const ends = [...moves.map((move) => (undone ? move.from : move.to)), ...made].filter((spot) => !stays(spot));
  return undone ? ends.filter(isOnStack) : ends;
}

function keyframes(
  move: Move,
  moves: Move[],
  token: HTMLElement,
  lying: boolean,
  rectOf: (spot: Spot) => DOMRect | undefined,
): Keyframe[] {
  const { offsetWidth: width, offsetHeight: height } = token;
  const pointOf = (spot: Spot): Point | undefined => {
    const rect = rectOf(spot);
    if (!rect) return undefined;
    // On the standing pile, a value is at the right of its box.
    const fromRight = isOnStack(spot) && !lying ? width / 2 + height / 12 : rect.width / 2;
    return { x: rect.right - fromRight, y: rect.top + rect.height / 2 };
  };
  const above = (point: Point = { x: 0, y: 0 }): Point => ({ x: point.x, y: point.y - 1.5 * height });
  const from = pointOf(move.from) ?? above(pointOf(move.to));
  const to = pointOf(move.to) ?? above(from);
  const aside = (distance: number): Point =>
    lying ? { x: 0, y: -distance * height } : { x: -distance * Math.max(width, height), y: 0 };

  if (move.merges) {
    // The inputs line up in the order of the stack comment, and then become one.
    const inputs = moves.filter((other) => other.merges);
    const shift = aside(1.1 * (inputs.length - 1 - inputs.indexOf(move)));
    const beside = { x: to.x + shift.x, y: to.y + shift.y };
    return [
      ...path(from, beside, aside(0), 0.45),
      pose(beside, 0.6),
      pose(to, LANDED, { scale: 0.7 }),
      pose(to, 1, { scale: 0.7, opacity: 0 }),
    ];
  }
  const rises = move.from.kind === "Stack" && move.to.kind === "Stack" && move.to.at > move.from.at;
  const staysOnStack = isOnStack(move.from) && isOnStack(move.to);
  const bow = staysOnStack ? aside(rises ? 1.4 : 0) : { x: 0, y: -Math.min(height, Math.abs(to.x - from.x) / 4) };
  const frames = [...path(from, to, bow, LANDED), pose(to, 1, { opacity: isOnStack(move.to) ? 1 : 0 })];
  if (move.to.kind === "Nowhere")
    for (const frame of frames) frame.opacity = Math.max(0, 1 - (frame.offset ?? 0) / LANDED);
  if (!isOnStack(move.from)) Object.assign(frames[0] ?? {}, { opacity: 0, scale: 0.7 });
  return frames;
}
