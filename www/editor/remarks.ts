// What the line under the editor says about the block, and what it offers to do.
import { choosePlaceIfTaken } from "../files/place";
import { putOnDrive } from "../files/transfer";
import { layOut, screenText, tidy } from "../formats/formats";
import { BLANK, same } from "../formats/screen";
import type { Playground } from "../shell/playground";
import type { Notice } from "../ui/notices";
import { piecesOf } from "./highlighting";
import { changeTo } from "./screen-state";
import { fit, type ScreenView } from "./screen-view";

const countNonAscii = (text: string): number => text.replace(/[\t-~]/g, "").length;

/** Wraps long lines, and runs on into more screens if it must. */
async function layOutDraft(playground: Playground, view: ScreenView): Promise<void> {
  const { drive, number } = view;
  const screens = layOut(view.content, number);
  const [only] = screens;
  if (screens.length === 1 && only?.number === number) {
    return view.text.dispatch(changeTo(view.text.state, screenText(only.bytes) ?? ""));
  }
  const used = new Set(drive.used().filter((other) => other !== number));
  const placed = await choosePlaceIfTaken(screens, used, { title: "Lay out over more screens", verb: "Lay out" });
  if (!placed || drive !== playground.workspace.drive) return;
  const draft = drive.drafts.get(number);
  view.dropDraft();
  await putOnDrive(playground, placed, "the editor's text", () => drive.setDraft(number, draft));
}

function erase(playground: Playground, { drive, number }: ScreenView): void {
  const run = drive.replace([{ number, bytes: BLANK }], "Erased");
  playground.notify({ text: `Erased block ${number}.`, actions: [{ label: "Undo", run }] });
}

export function remarkOn(playground: Playground, view: ScreenView): Notice {
  const { drive, number } = view;
  if (view.isContested) {
    const actions = [
      { label: "Keep my text", run: () => view.keepDraft() },
      { label: "Take the block's", run: () => view.dropDraft() },
    ];
    return { kind: "warning", text: "The block has changed since this text last fitted it.", actions };
  }
  if (view.isBinary) {
    return { text: "Binary data, shown as hex.", actions: [{ label: "Erase", run: () => erase(playground, view) }] };
  }
  const problem = drive.drafts.has(number) && fit(view.content);
  if (typeof problem === "string") {
    const actions = [{ label: "Make it fit", run: () => layOutDraft(playground, view) }];
    return { kind: "error", text: `${problem} Forth sees the last text that fitted.`, actions };
  }
  const joined = piecesOf(view.text.state.doc).find(
    ({ kind, runsOverRow }) => runsOverRow !== undefined && /word|name/.test(kind),
  );
  if (joined) {
    return {
      kind: "warning",
      text: `Line ${joined.runsOverRow} is full, so its last word joins the next line's first.`,
    };
  }
  const tidied = tidy(view.content);
  if (countNonAscii(tidied) < countNonAscii(view.content)) {
    const actions = [{ label: "Make them plain", run: () => view.text.dispatch(changeTo(view.text.state, tidied)) }];
    return { kind: "warning", text: "Forth will not read the curly quotes, dashes or spaces here.", actions };
  }
  if (drive.unflushed?.number === number) return { text: "With changes that Forth has not flushed yet." };
  if (view.wasChangedOutside) return { text: "Changed outside the editor. Undo takes that back." };
  if (number === 0) return { text: "Block 0 is for notes: Forth cannot load it." };
  const isEmpty = same(drive.read(number), BLANK);
  return { text: isEmpty ? "Write Forth here, and press Ctrl-Enter to load it." : "Ctrl-Enter loads this screen." };
}
