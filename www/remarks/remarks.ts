// Asks what there is to say about each line that has ended, and makes its buttons work.
import type { IMarker } from "@xterm/xterm";
import { type Advice, loadAdvice } from "../advice/load";
import { prose } from "../advice/prose";
import { showHelp } from "../help/show";
import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Offer, Remark } from "../wasm/tali";
import { LineWatcher } from "../wasm/tali";
import { Margin } from "./margin";

/** Each line is replayed, so a long paste is looked at in parts. */
const LINES_AT_ONCE = 20;
const MOST_KEPT = 50;

let margin: Margin | undefined;
let advisers: [LineWatcher, InstanceType<Advice["Remarker"]>] | undefined;
/** The notes, by line number. A step back redraws the console, and each note is shown again with its line. */
const notes = new Map<number, HTMLElement>();

function offerButton(playground: Playground, offer: Offer, stepBack: () => boolean): HTMLElement {
  const run = async (): Promise<void> => {
    if (offer.kind === "help") return showHelp(playground, offer.name);
    if (offer.kind === "enter") await enterLines(playground, [offer.lines]);
    else {
      await playground.panel("step")?.open();
      if (!stepBack())
        playground.notify({ text: "That moment is too long ago. Run the line again to step back in it." });
    }
    playground.terminal.focus();
    playground.terminal.scrollToBottom();
  };
  const label = offer.kind === "enter" ? offer.label : offer.kind === "help" ? "Open help" : "Step back to it";
  const made = button("", () => attempt(run));
  made.append(...prose(label));
  if (offer.kind === "enter") made.title = offer.lines;
  return made;
}

const sentence = (...content: (Node | string)[]): HTMLElement => el("p", { dataset: { testid: "remark" } }, ...content);

function noteFor(playground: Playground, remarks: Remark[], stepBack: () => boolean): HTMLElement {
  const buttons = (offers: Offer[]) => offers.flatMap((offer) => [" ", offerButton(playground, offer, stepBack)]);
  return el("div", {}, ...remarks.map(({ text, offers }) => sentence(...prose(text), ...buttons(offers))));
}

/** Shows the remarks on the lines that have ended. `ends` has a marker after each line, and unused ones are dropped. */
export async function attend(playground: Playground, ends: Map<number, IMarker>): Promise<void> {
  const [advice] = await Promise.all([loadAdvice(), playground.loadTools()]);
  advisers ??= [new LineWatcher(playground.forth), new advice.Remarker()];
  const [watcher, remarker] = advisers;
  for (;;) {
    // Let the terminal draw the line's output first.
    await new Promise((resume) => setTimeout(resume));
    const lines = watcher.take(LINES_AT_ONCE);
    for (const { number, facts } of lines) {
      const remarks = facts ? remarker.remarks_on(facts) : [];
      if (remarks.length > 0)
        notes.set(
          number,
          noteFor(playground, remarks, () => watcher.step_back(number)),
        );
    }
    if (lines.length < LINES_AT_ONCE) break;
  }
  for (const old of [...notes.keys()].slice(0, -MOST_KEPT)) notes.delete(old);
  for (const [number, marker] of ends) {
    const note = notes.get(number);
    if (note && !marker.isDisposed) {
      margin ??= new Margin(playground.terminal);
      margin.show(note, marker);
    } else {
      marker.dispose();
      ends.delete(number);
    }
  }
}

/** Shows a remark of the page's own beside the last line, once the terminal has drawn it. */
export function remarkBeside({ terminal }: Playground, ...content: (Node | string)[]): void {
  terminal.write("", () => {
    const marker = terminal.registerMarker();
    if (!marker) return;
    const reset = terminal.parser.registerEscHandler({ final: "c" }, () => {
      marker.dispose();
      return false;
    });
    marker.onDispose(() => reset.dispose());
    margin ??= new Margin(terminal);
    margin.show(el("div", {}, sentence(...content)), marker);
  });
}
