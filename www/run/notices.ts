// What Run tells of the console's words, and what it offers to do about them.
import { sourcesOf } from "../files/program";
import { isForth, showInEditor } from "../files/source-id";
import { loadFormats } from "../formats/load";
import type { Playground, RunRecord } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { listOf, quotedList } from "../ui/lists";
import { dismiss, type Notice } from "../ui/notices";
import type { PlannedProgram, ResumedWords } from "../wasm/tali";

const isOne = (names: string[]): boolean => new Set(names).size === 1;

/** The notice goes when another Forth comes, since its buttons are about this one. */
function tell(playground: Playground, notice: Notice & { id: string }): void {
  playground.notify(notice);
  const stopWaiting = playground.on("replace", () => {
    stopWaiting();
    dismiss(notice.id);
  });
}

function forget(playground: Playground, entries: number[]): void {
  // The Forth that has them stays under Recover.
  playground.workspace.beginVisit();
  playground.tools.forget_entries(Uint32Array.from(entries));
  playground.workspace.storeForth();
}

/** Into the file with which the program starts, or else into a new one that the line then loads first. */
async function moveIntoFile(playground: Playground, line: string, program: PlannedProgram): Promise<void> {
  const { workspace } = playground;
  const [sources, formats] = await Promise.all([sourcesOf(playground), loadFormats()]);
  const { files } = sources;
  const first = program.files.find((name) => isForth(name) && `${line} `.startsWith(`${formats.includeLine(name)} `));
  const name = first ?? files.freeName("words.fs");
  const text = files.read(name) ?? "";
  // The comments that open a file give a link its title.
  const heading = /^(?:\\(?: .*)?\n)*/.exec(text)?.[0] ?? "";
  const [undoForth, oldLine] = [workspace.undoPoint(), workspace.project.line];
  const moved = heading + program.borrowedSource + text.slice(heading.length);
  const undoFile = files.replace(name, moved, "Before the console's words were moved in");
  if (first === undefined) workspace.project.line = `${formats.includeLine(name)} ${line}`;
  forget(playground, program.borrowedEntries);
  await showInEditor(playground, name);
  const undo = (): Promise<unknown> => {
    undoFile();
    workspace.project.line = oldLine;
    return undoForth();
  };
  tell(playground, {
    id: "run-values",
    text: `That source is now at the top of ${name}, and no longer in My words.`,
    actions: [{ label: "Undo", run: undo }],
  });
}

export function tellOfBorrowing(
  playground: Playground,
  { line }: RunRecord,
  program: PlannedProgram,
  previous?: RunRecord,
): void {
  const { borrowedNames, borrowedSource, obstacle } = program;
  if (obstacle) {
    const text = `“${obstacle.name}” is one of your console words, but it cannot be loaded before the program. ${obstacle.reason} Copy its definition into the program.`;
    const actions = [{ label: "Show my words", run: () => showMyWords(playground) }];
    tell(playground, { id: "run-borrowed", kind: "warning", text, actions });
  } else if (!borrowedSource) dismiss("run-borrowed");
  else if (borrowedSource !== previous?.borrowedSource || line !== previous.line) {
    const them = isOne(borrowedNames) ? "it" : "them";
    tell(playground, {
      id: "run-borrowed",
      text: `The program gets ${quotedList(borrowedNames)} from what you typed at the console, so Run loaded that first.`,
      actions: [{ label: `Move ${them} into the file`, run: () => moveIntoFile(playground, line, program) }],
    });
  }
}

export function tellOfOlderForth(playground: Playground, { undo }: RunRecord): void {
  tell(playground, {
    id: "moved-on",
    text: "Run has started the new Forth, and types your console words again there, without their values. The older Forth stays under Menu, Recover.",
    actions: [{ label: "Undo", run: undo }],
  });
  remember(playground, "told-run-is-fresh", "yes");
}

async function showMyWords(playground: Playground): Promise<void> {
  (await import("../words/my-words")).showMyWords(playground);
}

export function tellOfWords(playground: Playground, record: RunRecord, words: ResumedWords): void {
  const { failed, failedEntries, replaced, restarted } = words;
  const undo = { label: "Undo", run: record.undo };
  const sentences: string[] = [];
  if (restarted.length > 0 && !recall(playground, "told-run-is-fresh")) {
    remember(playground, "told-run-is-fresh", "yes");
    const has = isOne(restarted) ? "has not kept its value" : "have not kept their values";
    sentences.push(`Run starts a fresh Forth and types your console words again, so ${quotedList(restarted)} ${has}.`);
  }
  if (replaced.length > 0)
    sentences.push(
      `The program's ${quotedList(replaced)} ${isOne(replaced) ? "takes" : "take"} the place of the console's.`,
    );
  if (sentences.length > 0) tell(playground, { id: "run-values", text: sentences.join(" "), actions: [undo] });
  if (failed.length === 0) return;
  const names = failed.map(({ name }) => name);
  const drop = (): void => {
    const run = playground.workspace.undoPoint();
    forget(playground, failedEntries);
    tell(playground, {
      id: "run-words",
      text: `Took ${quotedList(names)} out of My words.`,
      actions: [{ label: "Undo", run }],
    });
  };
  tell(playground, {
    id: "run-words",
    text: `Not defined for now: ${listOf(names)}. ${failed[0]?.reason} The next Run tries again.`,
    actions: [
      { label: "Show my words", run: () => showMyWords(playground) },
      { label: isOne(names) ? "Forget it" : "Forget them", run: drop },
    ],
  });
}
