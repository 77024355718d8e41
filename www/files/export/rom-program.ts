// The programs that can be exported, and all that the cross compiler needs of one, found by trial.
import { includeLine, tidy } from "../../formats/formats";
import type { Playground } from "../../shell/playground";
import type { LinkContents, PlannedProgram } from "../../wasm/tali";
import { myWordsFile, type ProgramChoice, programChoices, tryProgram } from "../packing";
import type { Sources } from "../program";
import { isForth } from "../source-id";
import { checkAllFit } from "../transfer";

export interface RomChoice extends ProgramChoice {
  /** Of the first file or screen that it loads. The downloads are named after it. */
  name: string;
}

export interface RomProgram {
  planned: PlannedProgram;
  contents: LinkContents;
}

/** Those that Share offers, and then each other file. */
export function romChoices(playground: Playground, sources: Sources): RomChoice[] {
  const { files, drive } = sources;
  const choices = programChoices(playground, sources);
  for (const name of files.names().filter((name) => isForth(name) && sources.text(name)?.trim())) {
    const line = includeLine(name);
    if (!choices.some((choice) => choice.line === line)) choices.push({ label: line, line });
  }
  // A new screen whose text does not fit is still blank on the drive.
  if (choices.length === 0) checkAllFit(drive, [...drive.drafts.keys()]);
  const words = myWordsFile(playground, files).name;
  return choices.map((choice) => {
    const [first = choice.line === includeLine(words) ? words : "program"] = sources.namedBy(choice.line).loaded;
    return { ...choice, name: typeof first === "number" ? `screen-${first}` : first };
  });
}

/** Rejects, with a message for the user, if the program is not what the editor shows. */
export async function romProgram(
  playground: Playground,
  { files, drive }: Sources,
  line: string,
  signal: AbortSignal,
): Promise<RomProgram> {
  await drive.whole;
  let planned: PlannedProgram | undefined;
  while (!planned) {
    signal.throwIfAborted();
    planned = await tryProgram(playground, files, line, signal);
  }
  checkAllFit(
    drive,
    [...new Set([...planned.blocks, ...planned.report.blocks])].sort((a, b) => a - b),
  );

  // The cross compiler may load for longer than a trial does, so it gets every file and screen.
  const given = files.names().map((name) => ({ name, bytes: files.readBytes(name) as Uint8Array }));
  const add = (name: string, text: string): unknown => given.push({ name, bytes: new TextEncoder().encode(text) });
  const words = myWordsFile(playground, files);
  const lines = [line];
  const loadsWords = planned.files.includes(words.name);
  if (loadsWords) add(words.name, words.text);
  if (planned.borrowedSource) {
    const name = files.freeName("my-words.fs", loadsWords ? [words.name] : []);
    add(name, planned.borrowedSource);
    lines.unshift(includeLine(name));
  }
  return { planned, contents: { line: tidy(lines.join(" ")).trimEnd(), files: given, screens: drive.screens() } };
}
