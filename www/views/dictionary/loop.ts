// The interpreter's loop, and what it did in its latest turn.
import { el } from "../../ui/dom";
import type { Decision, Turn } from "../../wasm/tali";
import { addressText, counted } from "./entry";

/** Of a longer search, the first and the last few headers are named. */
const MOST_NAMED = 5;

const ENDS: [decision: Decision, label: string][] = [
  ["Run", "run"],
  ["Compile", "compile"],
  ["Number", "number"],
];

const code = (text: string): HTMLElement => el("code", {}, text);

function searchOf({ visits, found, isFromLibrary, decision }: Turn): (Node | string)[] {
  const names: (Node | string)[] = visits.map(({ name, header, inRom }) =>
    el(
      "code",
      { className: header === found ? "found" : "", title: `${addressText(header)}${inRom ? ", in the ROM" : ""}` },
      name,
    ),
  );
  if (names.length > MOST_NAMED)
    names.splice(2, names.length - MOST_NAMED + 1, `${names.length - MOST_NAMED + 1} more`);
  if (isFromLibrary) names.push(el("span", { className: "found" }, "a library"));
  else if (found === undefined && decision) names.push(el("span", { className: "missing" }, "not found"));
  return names.flatMap((name, index) => (index ? [" → ", name] : [name]));
}

function reasonOf({ name, wasCompiling, decision, found }: Turn): (Node | string)[] {
  switch (decision) {
    case "Run":
      return wasCompiling
        ? [code(name), " is immediate, so it runs even now."]
        : ["state was 0, so ", code(name), " runs."];
    case "Compile":
      return ["state is true, so ", code(name), " is compiled."];
    case "Number":
      return [code(name), ` is a number, so it is ${wasCompiling ? "compiled" : "pushed"}.`];
    case "Recognized":
      return ["The word in recognizer has taken ", code(name), "."];
    case "Refuse":
      return [
        code(name),
        found === undefined ? " is no word and no number." : " is only for compiling, and state is 0.",
      ];
    default:
      return ["The interpreter has yet to decide."];
  }
}

function growthOf(turn: Turn, here: number): string {
  if (here > turn.here) return ` That adds ${counted(here - turn.here, "byte")}.`;
  if (here < turn.here) return ` That takes back ${counted(turn.here - here, "byte")}.`;
  const isCompiled = turn.decision === "Compile" || (turn.decision === "Number" && turn.wasCompiling);
  return isCompiled ? " The optimiser holds its code back for now." : "";
}

const stage = (title: string, ...content: (Node | string)[]): HTMLElement =>
  el("li", {}, el("small", {}, title), " ", el("div", {}, ...content), " ");

export class Loop {
  readonly element = el("div", { className: "loop", role: "group", ariaLabel: "The interpreter's loop" });
  readonly #stages = el("ol");
  readonly #sentence = el("p", { role: "status" });

  constructor() {
    this.element.append(this.#stages, this.#sentence);
  }

  /** `advice` stands in for a turn. */
  show(turn: Turn | undefined, here: number, advice: string): void {
    const ends = ENDS.map(([decision, label]) =>
      el("span", { className: "end", ariaCurrent: String(decision === turn?.decision) }, label),
    );
    this.#stages.replaceChildren(
      stage("1 Parse", turn ? code(turn.name) : "a name"),
      stage("2 Search", ...(turn ? searchOf(turn) : ["along the links"])),
      stage("3 Then", ...ends),
    );
    this.#sentence.replaceChildren(...(turn ? [...reasonOf(turn), growthOf(turn, here)] : [advice]));
    this.element.classList.toggle("idle", !turn);
  }
}
