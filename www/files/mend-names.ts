// After a file is renamed, finds the lines that still load or open it by its old name, and offers to change them.
import { type Formats, loadFormats } from "../formats/load";
import type { Screen } from "../formats/screen";
import type { Playground } from "../shell/playground";
import type { Files } from "../storage/files";
import { listOf } from "../ui/lists";
import { messageOf } from "../ui/notices";
import { offerUntilChanged } from "./offers";
import { isForth, nameOf, type SourceId } from "./source-id";

interface Renaming {
  from: string;
  to: string;
  /** `include lib` meant the file lib.fs, since no file is called just lib. */
  mayOmitEnding: boolean;
}

/** A text with the new name in it, and the first row that changed, from 0. */
interface Mended {
  text: string;
  row: number;
}

/** The kinds of `scan` that matter here. */
const [NAME, STRING] = [1, 2];
const REASON = "Before a renamed file's name was changed in it";

/** Changes the name after `include` or `require`, and a string that is just the name. Comments and messages stay. */
function mend(text: string, { from, to, mayOmitEnding }: Renaming, formats: Formats): Mended | undefined {
  const [whole, stem] = [from.toLowerCase(), from.toLowerCase().replace(/\.fs$/, "")];
  if (!text.toLowerCase().includes(stem)) return undefined;
  const isOldName = (name: string, isLoaded: boolean): boolean =>
    [whole, isLoaded && mayOmitEnding ? stem : whole].includes(name.replace(/^\.\//, "").toLowerCase());
  const rows = text.split("\n");
  const found = formats.scan(text, false);
  let first: number | undefined;
  // From the end, so that a change does not move the pieces that are still to come.
  for (let index = found.length - 5; index >= 0; index -= 5) {
    const [kind, row = 0, start, endRow, end] = found.subarray(index, index + 5);
    if ((kind !== NAME && kind !== STRING) || row !== endRow) continue;
    const bytes = new TextEncoder().encode(rows[row]);
    const part = (from?: number, to?: number): string =>
      new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(from, to));
    const [before, piece, after] = [part(0, start), part(start, end), part(end)];
    const [, opening = "", name = piece, closing = ""] = (kind === STRING && /^(s\\?"\s)(.*)(")$/i.exec(piece)) || [];
    const isLoaded = opening
      ? /^\s*(included|required)(\s|$)/i.test(after)
      : /(^|\s)(include|require)\s+$/i.test(before);
    if (!(opening || isLoaded) || !isOldName(name, isLoaded)) continue;
    rows[row] = before + opening + to + closing + after;
    first = row;
  }
  return first === undefined ? undefined : { text: rows.join("\n"), row: first };
}

function mendAll(playground: Playground, files: Files, renaming: Renaming, formats: Formats): Map<SourceId, Mended> {
  const { drive } = playground.workspace;
  // In the file itself, its own name means the library of that name.
  const names = files.names().filter((name) => name !== renaming.to && isForth(name) && !files.isBinary(name));
  const texts: [SourceId, string | undefined][] = [
    ...names.map((name): [SourceId, string | undefined] => [name, files.read(name)]),
    ...drive.screens().map(({ number, bytes }): [SourceId, string | undefined] => [number, formats.screenText(bytes)]),
  ];
  const mended = new Map<SourceId, Mended>();
  for (const [source, text = ""] of texts) {
    const result = mend(text, renaming, formats);
    if (result) mended.set(source, result);
  }
  return mended;
}

function applyMends(playground: Playground, files: Files, renaming: Renaming, formats: Formats): void {
  const { drive, project } = playground.workspace;
  const mended = mendAll(playground, files, renaming, formats);
  const screens: Screen[] = [];
  for (const [number, { text }] of mended) {
    try {
      if (typeof number === "number") screens.push({ number, bytes: formats.screenFromText(text) });
    } catch (error) {
      throw new Error(`The new name does not fit in screen ${number}, so nothing was changed. ${messageOf(error)}`);
    }
  }
  const { line } = project;
  project.line = mend(line ?? "", renaming, formats)?.text ?? line;
  const undos = [
    drive.replace(screens, REASON),
    ...[...mended].flatMap(([name, { text }]) => (typeof name === "string" ? files.replace(name, text, REASON) : [])),
  ];
  const run = (): void => {
    for (const undo of undos) undo();
    project.line = line;
  };
  const text = `Changed ${renaming.from} to ${renaming.to} where it was loaded or opened.`;
  offerUntilChanged(playground, { id: "renamed", text, actions: [{ label: "Undo", run }] }, [...mended.keys()], files);
}

export async function offerToMendNames(playground: Playground, files: Files, from: string, to: string): Promise<void> {
  const { drive, project } = playground.workspace;
  const [formats] = await Promise.all([loadFormats(), drive.whole]);
  // A change of case alone leaves the old name working.
  if (project !== playground.workspace.project || files.find(from) !== undefined) return;
  const renaming = { from, to, mayOmitEnding: files.find(from.replace(/\.fs$/i, "")) === undefined };
  // The line that Run last typed is the page's own note, so it needs no question.
  project.lastRun = mend(project.lastRun ?? "", renaming, formats)?.text ?? project.lastRun;
  const places = [...mendAll(playground, files, renaming, formats)].map(
    // A screen's lines count from 0, as LIST has them.
    ([source, { row }]) => `line ${typeof source === "number" ? row : row + 1} of ${nameOf(source)}`,
  );
  if (mend(project.line ?? "", renaming, formats)) places.unshift("the line to run");
  if (places.length === 0) return;
  playground.notify({
    id: "renamed",
    kind: "warning",
    text: `${from} is now ${to}, but the old name is still in ${listOf(places)}.`,
    actions: [{ label: "Use the new name there", run: () => applyMends(playground, files, renaming, formats) }],
  });
}
