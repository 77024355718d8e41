// Opens a pupil's answer in the stepper, in the Forth on which it was marked, on a drive that is not kept.
import { linesIn } from "../lessons/example";
import { loadPart } from "../parts";
import type { Playground } from "../shell/playground";
import { DriveStore } from "../storage/drive-store";
import { Project } from "../storage/project";
import { enterLines } from "../terminal/enter";
import type { Replay } from "../wasm/tali";

const withoutControls = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, " ");

/** The console and the editor both show the answer, under a comment that says whose it is. */
export async function replay(playground: Playground, replayed: Replay, heading: string, answer: string): Promise<void> {
  const { workspace, forth } = playground;
  const text = withoutControls(`\\ ${heading.replaceAll("\n", " ")}\n${answer.trimEnd()}\n`);
  const name = replayed.files.some((file) => file.name === "answer.fs") ? "pupils-answer.fs" : "answer.fs";
  const link = { files: [{ name, text }, ...replayed.files], screens: [], mode: {} };
  await loadPart("saved");
  await workspace.open(new Project(new DriveStore(workspace.store, undefined), { link }));
  forth.restore(replayed.machine, new TextEncoder().encode(text));
  await enterLines(playground, linesIn(withoutControls(replayed.lines)), true);
}
