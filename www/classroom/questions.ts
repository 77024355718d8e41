// What the table asks the teacher when it cannot tell where answers belong, and the teacher's choices.
import { withCode } from "../lessons/prose";
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { el } from "../ui/dom";
import type { Question } from "../wasm/tali";

const DECISIONS = "class decisions";
const MOST_NAMED = 3;
const HOW = " If it is none of these, put its file in the editor or open its link.";

/** The ids of questions and of their choices, by turns. */
export const decisionsOf = (playground: Playground): string[] => recall(playground, DECISIONS)?.split("\n") ?? [];

export const forgetDecisions = (playground: Playground): void => remember(playground, DECISIONS, "");

function decide(playground: Playground, id: string, choice: string): void {
  const others = decisionsOf(playground).filter((_, index, all) => all[index & ~1] && all[index & ~1] !== id);
  remember(playground, DECISIONS, [...others, ...(choice ? [id, choice] : [])].join("\n"));
}

export function questionView(playground: Playground, question: Question, changed: () => void): HTMLElement {
  const { id, topic, text, pupils, choices, chosen } = question;
  const options = choices.map(({ id: value, label }) => el("option", { value, selected: value === chosen }, label));
  const ariaLabel = topic === "course" ? "Which course" : "Which exercise";
  const chooser = el("select", { ariaLabel }, el("option", { value: "" }, "Choose…"), ...options);
  chooser.onchange = () => {
    decide(playground, id, chooser.value);
    changed();
  };
  const more = pupils.length > MOST_NAMED ? ` and ${pupils.length - MOST_NAMED} more` : "";
  const who = el("bdi", {}, `${pupils.slice(0, MOST_NAMED).join(", ")}${more}`);
  const how = topic === "course" && !chosen ? HOW : "";
  const className = chosen ? "question" : "question open";
  return el("p", { className }, who, ": ", ...withCode(text), " ", chooser, how);
}
