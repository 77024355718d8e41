// Asks what there is to say about each line that has ended, and makes its buttons work.
import type { IMarker } from "@xterm/xterm";
import { type Advice, loadAdvice } from "../advice/load";
import { prose } from "../advice/prose";
import { showHelp } from "../help/show";
import { complete } from "../shell/job";
import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import { el } from "../ui/dom";
import { attempt, isFetchFailure } from "../ui/notices";
import type { LineFacts, Offer, Remark } from "../wasm/tali";
import { LineWatcher } from "../wasm/tali";
import { Margin } from "./margin";
import { mendLine } from "./mend";

/** Each line is replayed, so a long paste is looked at in parts. */
const LINES_AT_ONCE = 20;
const MOST_KEPT = 50;
/** A remark waits this long for the trial of its buttons, and is then shown ahead of them. */
const PATIENCE_MS = 300;
const LONGEST_TRIAL_MS = 1000;
const INTERRUPT = -28;

let margin: Margin | undefined;
let advisers: [LineWatcher, InstanceType<Advice["Remarker"]>] | undefined;
/** The notes, by line number. A step back redraws the console, and each note is shown again with its line. */
const notes = new Map<number, HTMLElement>();

/** A line of the console, by the number that `watcher` knows it by. */
interface Line {
  watcher: LineWatcher;
  number: number;
}

async function take(playground: Playground, { watcher, number }: Line, offer: Offer): Promise<void> {
  if (offer.kind === "help") return showHelp(playground, offer.name);
  if (offer.kind === "mend" || offer.kind === "prepare") return mendLine(playground, watcher, number, offer);
  if (offer.kind === "enter") await enterLines(playground, [offer.lines]);
  else {
    await playground.panel("step")?.open();
    if (!watcher.step_back(number))
      playground.notify({ text: "That moment is too long ago. Run the line again to step back in it." });
  }
  playground.terminal.focus();
  playground.terminal.scrollToBottom();
}

function offerButton(playground: Playground, line: Line, offer: Offer): HTMLElement {
  const made = el("button", { type: "button" });
  made.append(...prose("label" in offer ? offer.label : offer.kind === "help" ? "Open help" : "Step back to it"));
  if ("lines" in offer) made.title = offer.lines;
  made.onclick = ({ detail }) => {
    // The second click of a double click may land on the button of the next remark.
    if (detail > 1 || !line.watcher.has_line(line.number)) return;
    // Its remark stays, unlike that of a mended line. While Forth is busy the user is asked first, and may decline.
    if (offer.kind === "enter" && playground.forth.is_interpreting()) made.remove();
    void attempt(() => take(playground, line, offer));
  };
  return made;
}

const sentence = (...content: (Node | string)[]): HTMLElement => el("p", { dataset: { testid: "remark" } }, ...content);

/** Adds a button for each of the offers that passes its trial. */
async function addButtons(playground: Playground, line: Line, offers: Offer[], to: HTMLElement): Promise<void> {
  if (offers.length === 0) return;
  const job = line.watcher.try_offers(line.number, offers, await playground.workspace.files());
  const passed = job && (await complete(job, { mostMs: LONGEST_TRIAL_MS }));
  for (const offer of offers.filter((_, index) => passed?.includes(index)))
    to.append(" ", offerButton(playground, line, offer));
}

async function noteFor(playground: Playground, line: Line, facts: LineFacts, remarks: Remark[]): Promise<HTMLElement> {
  const note = el("div");
  const trials = remarks.map(({ text, offers }) =>
    // A button whose trial cannot be fetched is not shown.
    addButtons(playground, line, offers, note.appendChild(sentence(...prose(text)))).catch(
      (error: unknown) => isFetchFailure(error) || reportError(error),
    ),
  );
  const { fault, was_compiling } = facts;
  if (was_compiling && fault?.name && !fault.place && fault.code !== INTERRUPT)
    note.append(el("p", { className: "by-hand" }, "If you mend the line with ↑, the definition goes on from there."));
  await Promise.race([Promise.all(trials), new Promise((resume) => setTimeout(resume, PATIENCE_MS))]);
  return note;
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
    if (lines.length === 0) break;
    for (const { number, facts } of lines) {
      const remarks = facts ? remarker.remarks_on(facts) : [];
      if (facts && remarks.length > 0)
        notes.set(number, await noteFor(playground, { watcher, number }, facts, remarks));
    }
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
