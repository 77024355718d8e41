// Puts a link's contents together, and runs them as the link's reader would.
import { MOST_TRIAL_MS, myWordsFile, tryProgram } from "../files/packing";
import type { Sources } from "../files/program";
import type { SourceId } from "../files/source-id";
import { checkAllFit, nameBlocks } from "../files/transfer";
import { includeLine, type Link, tidy } from "../formats/formats";
import { complete } from "../shell/job";
import type { Playground } from "../shell/playground";
import { quotedList } from "../ui/lists";
import type { Loss, TrialReport } from "../wasm/tali";
import type { Parts } from "./share-parts";

export interface TriedLink {
  contents: Pick<Link, "screens" | "files" | "data" | "run">;
  /** Such as "game.fs and screens 1–2". */
  description: string;
  /** A console word that the program needs, and that cannot be loaded before it. */
  obstacle?: Loss;
  /** Of a link made as the page looks now: its flag and fields, and what the reader will find otherwise. */
  look?: { step: boolean; fields: Record<string, string>; differences: string[] };
  /** As it runs for a reader. */
  report: TrialReport;
  /** What the author's run read, and the link leaves out. */
  lacking: SourceId[];
}

/** A link that is passed on keeps all its own parts, since its author may have meant them to be read. */
function partsOfOpenLink({ workspace }: Playground, sources: Sources, line: string): SourceId[] {
  const { link } = workspace.project;
  if (!link || (link.run && !line.startsWith(sources.ownLine() ?? link.run))) return [];
  const { files, drive } = sources;
  return [
    ...files.names().filter((it) => files.originals.has(it)),
    ...drive.used().filter((it) => drive.originals.has(it)),
  ];
}

export const listed = (names: string[]): string => new Intl.ListFormat("en-GB").format(names);

export const lackedBy = ({ files, blocks }: TrialReport, parts: Parts): SourceId[] =>
  [...files, ...blocks].filter((it) => parts.isLeftOut(it));

/** The chosen parts as a link holds them, and a few words for each. `report` is of the author's run. */
export function pack(
  playground: Playground,
  { files, drive }: Sources,
  parts: Parts,
  line: string,
  report: TrialReport,
): { contents: TriedLink["contents"]; described: string[] } {
  const numbers = parts.chosen.filter((it) => typeof it === "number").sort((a, b) => a - b);
  checkAllFit(drive, [...new Set([...numbers, ...report.blocks])]);

  const myWords = myWordsFile(playground, files);
  const names = parts.chosen.filter((it) => typeof it === "string");
  const texts = names.filter((name) => !files.isBinary(name));
  const contents: TriedLink["contents"] = {
    run: line,
    screens: drive.screens(numbers),
    files: files.all(texts).map((file) => (file.name === myWords.name ? myWords : file)),
    data: names
      .filter((name) => files.isBinary(name))
      .map((name) => ({ name, bytes: files.readBytes(name) as Uint8Array })),
  };
  const described = names.map((name) => (name === myWords.name ? `the words that you typed (${name})` : name));
  if (numbers.length > 0) described.push(nameBlocks(numbers).replace("block", "screen"));
  return { contents, described };
}

/** Resolves to nothing if it is aborted. Rejects, with a message for the user, if there can be no link. */
export async function tryLink(
  playground: Playground,
  sources: Sources,
  parts: Parts,
  line: string,
  signal: AbortSignal,
): Promise<TriedLink | undefined> {
  const { files } = sources;
  const program = await tryProgram(playground, files, line, signal);
  if (!program) return undefined;
  // Notes or data in the editor, with no program, are what there is to share.
  const { shown } = playground.workspace.project;
  const alone = !line && typeof shown === "string" && sources.text(shown) ? [shown] : [];
  parts.setNeeded([...program.files, ...program.blocks, ...alone, ...partsOfOpenLink(playground, sources, line)]);
  const { contents, described } = pack(playground, sources, parts, line, program.report);
  if (program.borrowedSource) {
    const name = files.freeName("my-words.fs", parts.chosen.map(String));
    // The editor shows a link's first file, which should be the program.
    contents.files?.push({ name, text: program.borrowedSource });
    contents.run = `${includeLine(name)} ${line}`;
    described.push(`what you typed at the console for ${quotedList(program.borrowedNames)} (${name})`);
  }

  const encoder = new TextEncoder();
  const encoded = (contents.files ?? []).map(({ name, text }) => ({ name, bytes: encoder.encode(text) }));
  const link = {
    line: tidy(contents.run ?? "").trimEnd(),
    screens: contents.screens,
    files: [...encoded, ...(contents.data ?? [])],
  };
  const report = await complete(playground.tools.try_link(link), { signal, mostMs: MOST_TRIAL_MS });
  const { obstacle } = program;
  return (
    report && { contents, description: listed(described), obstacle, report, lacking: lackedBy(program.report, parts) }
  );
}
