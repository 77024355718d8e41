// What the editor says about the file or block, and what it offers to do.

import { offerUntilChanged } from "../files/offers";
import type { Sources } from "../files/program";
import { isForth, type SourceId } from "../files/source-id";
import { editAsFile } from "../files/word-source";
import { layOut, screenText, tidy } from "../formats/formats";
import { BLANK } from "../formats/screen";
import type { Playground } from "../shell/playground";
import type { Notice } from "../ui/notices";
import type { FileView } from "./file-view";
import { LONGEST_LINE } from "./highlighting";
import { piecesIn } from "./pieces";
import { byteLength } from "./positions";
import type { ScreenView } from "./screen-view";
import { withoutStrayBytes } from "./stray-bytes";

const CHANGED_OUTSIDE = { text: "Changed outside the editor. Undo takes that back." };

const countNonAscii = (text: string): number => text.replace(/[\t-~]/g, "").length;
const runKey = (): string => (matchMedia("(pointer: coarse)").matches ? "Run" : "Ctrl-Enter");

function hintFor(sources: Sources, source: SourceId): Notice {
  return { text: sources.text(source)?.trim() ? "" : `Type or paste a program, and press ${runKey()}.` };
}

export function remarkOnFile(sources: Sources, { name, text, hex, wasChangedOutside }: FileView): Notice {
  if (hex.isInUse) return { text: "Binary data, shown as hex." };
  if (wasChangedOutside) return CHANGED_OUTSIDE;
  if (!isForth(name)) return { text: "" };
  const { doc, selection } = text.view.state;
  const line = doc.lineAt(selection.main.head);
  const bytes = byteLength(line.text);
  if (bytes <= LONGEST_LINE) return hintFor(sources, name);
  return {
    kind: "warning",
    text: `Line ${line.number} takes ${bytes} bytes, and Forth reads at most ${LONGEST_LINE}.`,
  };
}

/** Wraps long lines. If that makes too many, they move on as any others do. */
function wrapLines({ text }: ScreenView): void {
  text.replace(
    layOut(text.content, 1)
      .map(({ bytes }) => screenText(bytes))
      .join("\n"),
  );
}

async function moveToFile(playground: Playground, view: ScreenView): Promise<void> {
  const { number, drive } = view;
  await editAsFile(playground, `screen-${number}.fs`, `${withoutStrayBytes(view.text.content).trimEnd()}\n`);
  drive.setDraft(number, undefined);
}

function erase(playground: Playground, { drive, number }: ScreenView): void {
  const run = drive.replace([{ number, bytes: BLANK }], "Erased");
  offerUntilChanged(
    playground,
    { text: `Erased block ${number}. It stays under Menu, Recover.`, actions: [{ label: "Undo", run }] },
    [number],
  );
}

export function remarkOnScreen(playground: Playground, sources: Sources, view: ScreenView): Notice {
  const { drive, number, problem, lastPush } = view;
  const { content } = view.text;
  if (view.isContested) {
    const actions = [
      { label: "Keep my text", run: () => view.keepDraft() },
      { label: "Take the block's", run: () => view.dropDraft() },
    ];
    return { kind: "warning", text: "The block has changed since this text last fitted it.", actions };
  }
  if (view.hex.isInUse) {
    return { text: "Binary data, shown as hex.", actions: [{ label: "Erase", run: () => erase(playground, view) }] };
  }
  if (drive.drafts.has(number)) {
    const fit = { label: "Make it fit", run: () => (problem ? wrapLines(view) : view.keepDraft()) };
    const actions = [fit, { label: "Move it to a file", run: () => moveToFile(playground, view) }];
    const text = `${problem ?? "This text has more than 16 lines."} Forth sees the last text that fitted.`;
    return { kind: "error", text, actions };
  }
  if (lastPush) {
    const { last, hasJoined, undo } = lastPush;
    const joined = hasJoined ? ` Screen ${last + 1} now follows without a gap, so it is loaded too.` : "";
    const text = `The screen was full, so lines have moved on, as far as screen ${last}.${joined}`;
    return { kind: hasJoined ? "warning" : "info", text, actions: [{ label: "Move them back", run: undo }] };
  }
  const joined = piecesIn(view.text.view.state).find(
    ({ kind, runsOverRow }) => runsOverRow !== undefined && /word|name/.test(kind),
  );
  if (joined) {
    return {
      kind: "warning",
      text: `Line ${joined.runsOverRow} is full, so its last word joins the next line's first.`,
    };
  }
  const tidied = tidy(content);
  if (countNonAscii(tidied) < countNonAscii(content)) {
    const actions = [{ label: "Make them plain", run: () => view.text.replace(tidied) }];
    return { kind: "warning", text: "Forth will not read the curly quotes, dashes or spaces here.", actions };
  }
  if (drive.unflushed?.number === number) return { text: "With changes that Forth has not flushed yet." };
  if (view.wasChangedOutside) return CHANGED_OUTSIDE;
  return number === 0 ? { text: "Block 0 is for notes: Forth cannot load it." } : hintFor(sources, number);
}
