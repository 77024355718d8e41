// What only a touch screen needs.
import "./touch.css";
import type { Terminal } from "@xterm/xterm";
import { byId } from "../ui/dom";
import { addSwiping } from "./swipe";

/** With less height than this in sight, touch.css gives the room to whatever is being typed in. */
const LOW_SCREEN_REM = 36;

/** Safari ignores `interactive-widget`: its keyboard covers the page, and only the visual viewport shrinks. */
function fitAboveKeyboard(viewport: VisualViewport): void {
  const { body, documentElement } = document;
  const fit = (): void => {
    // Pinching shrinks the viewport too, and must leave the layout alone.
    const height = Math.round(viewport.height * viewport.scale);
    const rem = Number.parseFloat(getComputedStyle(documentElement).fontSize);
    body.style.setProperty("--visible-height", `${height}px`);
    body.classList.toggle("low-screen", height < LOW_SCREEN_REM * rem);
    // Safari has pushed the page up to show the field, which is now in sight without that.
    if (viewport.scale < 1.01 && viewport.pageTop > 0) scrollTo(0, 0);
  };
  viewport.addEventListener("resize", fit);
  viewport.addEventListener("scroll", fit);
  fit();
}

export function addTouch(terminal: Terminal): void {
  // The console holds the remarks too, and a swipe may begin on one.
  addSwiping(terminal, byId("console"));
  if (visualViewport) fitAboveKeyboard(visualViewport);
}
