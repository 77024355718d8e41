// What Share and Export take out of a project: the program as Run would load it, found by trial.
import { includeLine, tidy } from "../formats/formats";
import { complete } from "../shell/job";
import type { Playground } from "../shell/playground";
import type { Files } from "../storage/files";
import type { PlannedProgram } from "../wasm/tali";
import type { Sources } from "./program";
import { isForth } from "./source-id";

/** A trial is cut short after this much work, however few cycles it has run. */
export const MOST_TRIAL_MS = 3000;

export interface ProgramChoice {
  label: string;
  line: string;
}

/** The console's words, as the file that they would be. */
export function myWordsFile({ forth }: Playground, files: Files): { name: string; text: string } {
  return { name: files.freeName("my-words.fs"), text: forth.my_words() };
}

/** The lines that the user may mean, the likeliest first: their own, the last Run's, the editor's, and My words. */
export function programChoices(playground: Playground, sources: Sources): ProgramChoice[] {
  const { lastRun, shown, link } = playground.workspace.project;
  const { files, drive } = sources;
  const edited = shown ?? files.names().find(isForth) ?? drive.used().find((number) => number > 0);
  const hasText = (line: string): boolean => sources.namedBy(line).loaded.some((it) => sources.text(it)?.trim());
  const found = [lastRun, edited === undefined ? undefined : sources.proposedLine(edited)];
  const lines = [sources.ownLine(), ...found.filter((line) => line && hasText(line))];
  const choices = [...new Set(lines)].flatMap((line) => (line ? { label: line, line } : []));
  const words = myWordsFile(playground, files);
  if (words.text) choices.push({ label: "The words that I typed at the console", line: includeLine(words.name) });
  if (choices.length === 0 && link?.run) choices.push({ label: link.run, line: link.run });
  return choices;
}

/**
 * Tries `line`, which may load the file of `myWordsFile` too. Resolves to nothing if it is aborted, or if another
 * Forth has come meanwhile.
 */
export async function tryProgram(
  playground: Playground,
  files: Files,
  line: string,
  signal?: AbortSignal,
): Promise<PlannedProgram | undefined> {
  const tools = await playground.loadTools();
  const words = myWordsFile(playground, files);
  const withWords = {
    names: () => files.names(),
    find: (name: string) => (words.text && name.toLowerCase() === words.name ? words.name : files.find(name)),
    readBytes: (name: string) => (name === words.name ? new TextEncoder().encode(words.text) : files.readBytes(name)),
  };
  const job = tools.plan_copy(tidy(line).trimEnd(), withWords, playground.lastRun?.missed ?? []);
  const plan = await complete(job, { signal, mostMs: MOST_TRIAL_MS });
  const program = plan?.program();
  plan?.free();
  return program;
}
