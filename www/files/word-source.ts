// The source of one of the user's words, wherever it was written, and the way from it to the editor.
import "./word-source.css";
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { showDialog } from "../ui/dialog";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { type Sources, sourcesOf } from "./program";
import { isForth, nameOf, ownName, type SourceId, type Spot, showInEditor } from "./source-id";

/** A longer text takes too long to search at every turn. */
export const MOST_SEARCHED = 200_000;
const MOST_SCREENS_SEARCHED = 500;

export interface WordSource {
  text: string;
  /** Where its name is. Nothing for a word that was typed at the console. */
  spot?: Spot;
}

/** Texts in the order in which to search them. A source of `undefined` is the console. */
type Searched = [SourceId | undefined, text: string | undefined][];

/** Within a text, the last definition of `name` is the one that counts. */
export async function searchFor(name: string, texts: Searched): Promise<WordSource | undefined> {
  const { definitions } = await loadFormats();
  const wanted = name.toLowerCase();
  for (const [source, text = ""] of texts) {
    if (text.length > MOST_SEARCHED || !text.toLowerCase().includes(wanted)) continue;
    const found = definitions(text).findLast((defined) => defined.name.toLowerCase() === wanted);
    if (!found) continue;
    const length = new TextEncoder().encode(found.name).length;
    const spot = source === undefined ? undefined : { source, row: found.line, offset: found.offset, length };
    return { text: found.source, spot };
  }
  return undefined;
}

function textsToSearch(playground: Playground, sources: Sources, name: string): Searched {
  const { lastRun } = playground.workspace.project;
  const program = sources.namedBy(lastRun ?? "").loaded.reverse();
  const typed = playground.forth.my_words();
  const loadedByHand = sources.namedBy(typed).loaded.reverse();
  const all = [...sources.files.names().filter(isForth), ...sources.drive.used().slice(0, MOST_SCREENS_SEARCHED)];
  // The source map knows where a colon definition came from. Any other word is looked for.
  const place = playground.tools.place_of_word(name);
  const known = place ? [place.block ?? ownName(place.file)] : [];
  const order = new Set([...known, ...program, undefined, ...loadedByHand, ...all]);
  return [...order].map((source) => [source, source === undefined ? typed : sources.text(source)]);
}

/** Nothing unless Forth has a word of this name that is the user's own. */
export async function findSource(playground: Playground, name: string): Promise<WordSource | undefined> {
  const [sources, tools] = await Promise.all([sourcesOf(playground), playground.loadTools()]);
  const word = tools.user_words().find((word) => word.name.toLowerCase() === name.toLowerCase());
  if (!word || word.inLibrary) return undefined;
  return searchFor(name, textsToSearch(playground, sources, name));
}

/** Makes a file of `text`, under the name or one like it, and shows it. */
export async function editAsFile(playground: Playground, wanted: string, text: string): Promise<void> {
  const [files, { fitName }] = await Promise.all([playground.workspace.files(), loadFormats()]);
  const same = files.names().find((name) => files.read(name) === text);
  const name = same ?? files.freeName(fitName(wanted));
  files.write(name, text);
  await showInEditor(playground, name);
}

export const editMyWords = (playground: Playground): Promise<void> =>
  editAsFile(playground, "my-words.fs", playground.forth.my_words());

/** `leave` is called when one of them is chosen. */
export function editButtons(
  playground: Playground,
  name: string,
  { text, spot }: WordSource,
  leave?: () => void,
): HTMLElement[] {
  const action = (label: string, run: () => unknown): HTMLElement =>
    button(label, () => {
      leave?.();
      return attempt(run);
    });
  const fileName = `${
    name
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.join("-") ?? "word"
  }.fs`;
  return spot
    ? [action("Edit", () => showInEditor(playground, spot.source, spot))]
    : [
        action("Edit", () => editAsFile(playground, fileName, `${text}\n`)),
        action("Edit all my words", () => editMyWords(playground)),
      ];
}

export function sourceBox(playground: Playground, name: string, source: WordSource, leave?: () => void): HTMLElement {
  const { text, spot } = source;
  const where = spot ? `From ${nameOf(spot.source)}` : "Typed at the console";
  return el(
    "div",
    { className: "word-source" },
    el("pre", { tabIndex: 0, role: "group", ariaLabel: `Source of ${name}` }, text),
    el("div", {}, el("span", { className: "muted" }, where), ...editButtons(playground, name, source, leave)),
  );
}

export async function showSource(playground: Playground, name: string): Promise<void> {
  const found = await findSource(playground, name);
  if (!found) throw new Error(`No source of ${name} was found among your files, your screens or the console's words.`);
  const box = sourceBox(playground, name, found, () => dialog.close());
  const dialog = showDialog(`Source of ${name}`, box);
}
