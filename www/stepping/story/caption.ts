// The last step in a sentence, under the stack.
import { formatFloat } from "../../stack/formats";
import { el } from "../../ui/dom";
import { hex } from "../../ui/numbers";
import type { Move, Spot, Story, Tools } from "../../wasm/tali";

type Words = (Node | string)[];

interface Teller {
  tools: Tools;
  /** A cell, as the stack shows it. */
  cellText(value: number): string;
}

const PLACES: Partial<Record<Spot["kind"], string>> = {
  Returns: "the return stack",
  Loop: "the loop",
  Console: "the console",
  Floats: "the floats",
};

const code = (text: string): HTMLElement => el("code", {}, text);
const cells = (values: number[], teller: Teller): HTMLElement =>
  el("b", {}, values.map((value) => teller.cellText(value)).join(" "));

function nameOf(spot: Spot, { tools }: Teller): Words {
  if (spot.kind === "Local") return ["the local ", code(tools.locals()[spot.at]?.name ?? "")];
  if (spot.kind !== "Memory") return [PLACES[spot.kind] ?? ""];
  const owner = tools
    .my_data()
    .find(({ address, length }) => spot.at === address || (spot.at > address && spot.at < address + length));
  if (!owner) return [code(`$${hex(spot.at, 4)}`)];
  return [code(spot.at === owner.address ? owner.name : `${owner.name}+${spot.at - owner.address}`)];
}

function deed(story: Story, teller: Teller): [words: Words, where?: Spot] {
  const { moves, took, gave } = story;
  const isPlace = ({ kind }: Spot): boolean => kind in PLACES || kind === "Memory" || kind === "Local";
  const values = (some: Move[]): HTMLElement =>
    cells(
      some.map(({ value }) => value),
      teller,
    );
  const sent = moves.filter(({ to }) => isPlace(to));
  const fetched = moves.filter(({ from }) => isPlace(from));
  const [to, from] = [sent[0]?.to, fetched[0]?.from];
  if (to?.kind === "Console") return [[" took ", values(sent), " and printed"], to];
  if (to?.kind === "Local" && sent.length > 1) return [[" gave ", values(sent), " to its locals"]];
  const [verb, joint] =
    to?.kind !== "Memory"
      ? [" sent ", " to "]
      : story.word.startsWith("+")
        ? [" added ", " to "]
        : [" stored ", " in "];
  if (to) return [[verb, values(sent), joint, ...nameOf(to, teller)], to];
  if (from?.kind === "Memory" && took.length === 0 && gave[0] === from.at)
    return [[" gave its address, ", cells(gave, teller)], from];
  if (from) return [[" fetched ", values(fetched), " from ", ...nameOf(from, teller)], from];
  if (took.length === 0) return [[" pushed ", cells(gave, teller)]];
  return [
    gave.length === 0
      ? [" took ", cells(took, teller)]
      : [" turned ", cells(took, teller), " into ", cells(gave, teller)],
  ];
}

/** These move no cell, and yet are the steps that matter in a defining word. */
function definingDeed({ word }: Story, { tools }: Teller): Words {
  const newest = ["create", "variable", "does>"].includes(word) && tools.my_data()[0];
  if (!newest) return [];
  return word === "does>"
    ? [code(word), " gave ", code(newest.name), " the words after it to run, and left."]
    : [code(word), " made the word ", code(newest.name), "."];
}

/** The end of a round moves no cell either, or only its step. */
function loopDeed({ word }: Story, teller: Teller, loopsBefore: number): Words {
  const loops = loopsOf(teller.tools);
  const index = loops.length === loopsBefore ? loops.at(-1)?.index : undefined;
  return index === undefined
    ? [code(word), " reached the limit, and ended the loop."]
    : [code(word), " went round again, with index ", cells([index], teller), "."];
}

export const loopsOf = (tools: Tools): { index: number }[] => tools.return_stack().filter((entry) => "index" in entry);

/** Nothing for a step that only moves cells. */
function specialDeed(story: Story, teller: Teller, loopsBefore: number): Words | undefined {
  if (story.undone) return ["Took back ", code(story.word), "."];
  if (story.brokeOff)
    return [code(story.word), ` broke the line off${story.took.length > 0 ? ", which emptied the stack" : ""}.`];
  if (loopsBefore > 0 && /^\+?loop$/i.test(story.word)) return loopDeed(story, teller, loopsBefore);
  const top = story.movedFloats ? teller.tools.floats().at(-1) : undefined;
  if (top !== undefined && story.gave.length === 0)
    return [code(story.word), " left ", el("b", {}, formatFloat(top)), " on top of the floats."];
  return story.took.length + story.gave.length === 0 ? definingDeed(story, teller) : undefined;
}

/** `where` is the place outside the stack that the sentence names. */
export function caption(story: Story, teller: Teller, loopsBefore: number): { words: Words; where?: Spot } {
  const special = specialDeed(story, teller, loopsBefore);
  if (special) return { words: special };
  const [words, where] = deed(story, teller);
  if (story.moves.length === 1 && words[0] === " pushed " && story.word === teller.cellText(story.gave[0] ?? 0))
    return { words: [code(story.word), " went on the stack."] };
  return { words: [code(story.word), ...words, ". "], where };
}

export const shortage = (word: string, needed: number, found: number): Words => [
  code(word),
  ` needs ${needed} ${needed === 1 ? "cell" : "cells"}, and will find ${found || "none"}.`,
];
