// What Share's trial has found: the picture or the text that the reader will see, and what is wrong, if anything.
import { entriesFor } from "../advice/glossary";
import type { Sources } from "../files/program";
import { nameOf, ownName, type SourceId, showInEditor } from "../files/source-id";
import { loadPart } from "../parts";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import type { Notice } from "../ui/notices";
import { type Failure, media, type TrialReport } from "../wasm/tali";
import { listed, type TriedLink } from "./share-trial";

const MOST_LINES_SHOWN = 200;

const CAPTIONS: Record<TrialReport["ending"], string> = {
  done: "The reader will see:",
  failed: "The reader will see:",
  bye: "The reader will see this, and then Forth ends:",
  paused: "The reader will see this, with the stepper paused:",
  waitsForKey: "It was tried as far as its first key. The reader will see:",
  stillRunning: "It was still running when the trial ended. The reader will see:",
};

/** The text since the console was last cleared, without escape sequences. */
function plainText(shown: string): string {
  const page = shown.slice(Math.max(0, shown.lastIndexOf("\x1b[2J")));
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what is taken out
  const text = page.replace(/\x1b\[[0-?]*[ -/]*[@-~]|\x1b[\]P].*?(?:\x07|\x1b\\)|\x1b.|[\0-\x09\x0b-\x1f]/gs, "");
  return text.trimEnd().split("\n").slice(-MOST_LINES_SHOWN).join("\n");
}

async function pictureOf(video: Uint8Array): Promise<HTMLElement> {
  await loadPart("media");
  const [width = 0, height = 0] = media.picture_size();
  const canvas = el("canvas", { width, height, role: "img", ariaLabel: "What the link draws" });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(media.draw(video)), width), 0, 0);
  return canvas;
}

export async function previewOf({ ending, picture, shown }: TrialReport): Promise<HTMLElement[]> {
  const text = el("pre", { tabIndex: 0, role: "group", ariaLabel: "What the link prints" }, plainText(shown));
  const seen = picture && ending !== "failed" ? await pictureOf(picture) : text;
  return [el("figcaption", { className: "muted" }, CAPTIONS[ending]), seen];
}

/** What a mend can do to the dialog. */
export interface Mends {
  addPart(source: SourceId): void;
  addMyWords(): void;
  startLineWith(words: string): void;
  close(): void;
}

function placeOf({ file, block, line = 1 }: Failure): { source: SourceId; row: number } | undefined {
  const name = ownName(file);
  return name !== undefined ? { source: name, row: line - 1 } : block ? { source: block, row: 0 } : undefined;
}

/** Nothing, if the link works. */
export function verdictOn(
  playground: Playground,
  sources: Sources,
  tried: TriedLink,
  mends: Mends,
): Notice | undefined {
  const { report, obstacle, lacking, look } = tried;
  const [lacked] = lacking;
  if (lacked !== undefined) {
    const actions = [{ label: `Put ${nameOf(lacked)} back`, run: () => mends.addPart(lacked) }];
    return { text: `The program reads ${nameOf(lacked)}, which the link leaves out.`, actions };
  }
  if (look && look.differences.length > 0)
    return { text: `This will differ for the reader: ${listed(look.differences)}.` };
  if (report.ending !== "failed") return undefined;
  const { failure } = report;
  const place = failure && placeOf(failure);
  const where = place
    ? ` in ${nameOf(place.source)}${typeof place.source === "string" ? `, line ${place.row + 1}` : ""}`
    : "";
  const actions: Notice["actions"] = [];
  let why = report.problem ?? "";
  const [{ library = "" } = {}] = failure?.undefinedName ? entriesFor(failure.undefinedName) : [];
  if (obstacle) {
    why = `Your console word ${obstacle.name} cannot be loaded before the program. ${obstacle.reason}`;
    if (!place) actions.push({ label: "Load my words after the program", run: mends.addMyWords });
  } else if (library) {
    actions.push({ label: `Add require ${library}`, run: () => mends.startLineWith(`require ${library}`) });
  }
  if (place && sources.text(place.source) !== undefined) {
    const show = (): Promise<void> => {
      mends.close();
      const spot =
        typeof place.source === "string" ? { ...place, offset: failure.offset, length: failure.length } : undefined;
      return showInEditor(playground, place.source, spot);
    };
    actions.push({ label: "Show it in the editor", run: show });
  }
  return { text: `This link fails for its reader${where}. ${why}`, actions };
}
