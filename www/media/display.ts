// The display's panel. It opens when a program first uses the display, and closes when the machine is replaced.
import "./display.css";
import { loadPart } from "../parts";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { media, VideoWatch } from "../wasm/tali";
import { Controls } from "./controls";

const HELP = "Steer: arrow keys, or point and drag. Fire: Space, or press.";
const TOUCH_HELP = "Drag to steer. Tap to fire.";

/** What the player borrows from the panel. */
export interface Display {
  canvas: HTMLCanvasElement;
  controls: Controls;
  draw(): void;
}

let display: Promise<Display> | undefined;

/** The first call adds the panel. */
export default function displayOf(playground: Playground): Promise<Display> {
  display ??= addDisplay(playground);
  return display;
}

async function addDisplay(playground: Playground): Promise<Display> {
  await loadPart("media");
  const { forth } = playground;
  const [width = 0, height = 0, border = 0] = media.picture_size();
  const canvas = el("canvas", { width, height, tabIndex: 0, role: "img", dataset: { testid: "display" } });
  canvas.ariaLabel = "What the program has drawn. Arrow keys and Space are the joystick.";
  const help = el(
    "p",
    { className: "muted", hidden: true },
    matchMedia("(pointer: coarse)").matches ? TOUCH_HELP : HELP,
  );

  const video = new VideoWatch();
  const view = {
    draw(): void {
      const memory = video.take(forth);
      if (memory)
        canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(media.draw(memory)), width), 0, 0);
    },
  };
  // The panel may open while the player has the canvas, which comes back to this place.
  const place = el("div", { className: "screen" }, canvas);
  const fill = (body: HTMLElement): PanelView => {
    body.append(place);
    return view;
  };
  const load = async () => ({ default: fill });
  const panel = playground.addPanel({ id: "display", title: "Display", dock: "top", opener: "menu", load });
  panel.element.querySelector("h2")?.after(help);
  const controls = new Controls(playground, canvas, border);

  // Once the user has closed it, it stays closed for this machine.
  let hasAppeared = false;
  const follow = (): void => {
    if (!hasAppeared && forth.wants_display()) {
      hasAppeared = true;
      void attempt(() => panel.open());
    }
    controls.machineRan();
    if (controls.inUse) help.hidden = false;
  };
  playground.on("change", follow);
  playground.on("replace", () => {
    hasAppeared = false;
    help.hidden = true;
    if (!forth.wants_display()) panel.close();
  });
  follow();
  return { canvas, controls, draw: view.draw };
}
