// The arrows in the margin: each leads from a link to the header that it names.

const SVG = "http://www.w3.org/2000/svg";
/** Each wordlist has a lane of the margin, as far as there are any. */
const LANES = 3;

export interface Link {
  from: Element;
  /** The address of the older header. */
  to: Element;
  lane: number;
  /** The latest search went along it. */
  isFollowed: boolean;
}

export class Links {
  readonly element = document.createElementNS(SVG, "svg");
  #links: Link[] = [];

  /** `sheet` holds all that the arrows join. */
  constructor(sheet: HTMLElement) {
    this.element.ariaHidden = "true";
    new ResizeObserver(() => this.show(this.#links)).observe(sheet);
  }

  show(links: Link[]): void {
    this.#links = links;
    const origin = this.element.getBoundingClientRect();
    const unit = Number.parseFloat(getComputedStyle(this.element).fontSize);
    const paths = links.map(({ from, to, lane, isFollowed }) => {
      const [tail, head] = [from.getBoundingClientRect(), to.getBoundingClientRect()];
      const [x, y] = [tail.x + tail.width / 2 - origin.x, tail.y - origin.y];
      const [tipX, tipY] = [head.x - origin.x - 0.1 * unit, head.bottom - origin.y - 0.6 * unit];
      const [side, top] = [tipX - unit * (0.7 + 0.2 * (lane % LANES)), y - unit * (0.3 + 0.14 * (lane % LANES))];
      const barb = 0.3 * unit;
      const path = document.createElementNS(SVG, "path");
      const line = `M${x} ${y}V${top}H${side}V${tipY}H${tipX}`;
      path.setAttribute("d", `${line}m${-barb} ${-barb}l${barb} ${barb}l${-barb} ${barb}`);
      path.classList.toggle("followed", isFollowed);
      return path;
    });
    this.element.replaceChildren(...paths);
  }
}
