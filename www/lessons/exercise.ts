// The end of a lesson: the task, a box for the answer, and the verdict.
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { enterLines } from "../terminal/enter";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { findFault, wantsPhrase } from "./check";
import type { Lesson } from "./lesson";
import type { Progress } from "./progress";
import { prose, withCode } from "./prose";

const folded = (title: string, ...content: (Node | string)[]): HTMLElement =>
  el("details", {}, el("summary", {}, title), ...content);

export function exercise(playground: Playground, lesson: Lesson, progress: Progress, solved: () => void): HTMLElement {
  const answer = el("textarea", {
    ariaLabel: "Your answer",
    placeholder: wantsPhrase(lesson.cases) ? "Your answer" : "Write it here, or define it in the console",
    value: progress.answer(lesson.id),
    rows: 3,
    spellcheck: false,
    autocapitalize: "off",
  });
  answer.setAttribute("autocorrect", "off");
  const verdict = el("p", { className: "verdict", role: "status" });
  const say = (kind: string, message: string): void => {
    verdict.dataset.kind = kind;
    verdict.replaceChildren(...withCode(message));
  };
  const tidyAnswer = async (): Promise<string> => (await loadFormats()).tidy(answer.value).trimEnd();

  const check = async (): Promise<void> => {
    const fault = findFault(playground.tools, lesson.cases, await tidyAnswer());
    say(fault ? "wrong" : "right", fault ?? `Right! It passes all ${lesson.cases.length} tests.`);
    verdict.scrollIntoView({ block: "nearest" });
    if (fault) return;
    progress.markSolved(lesson.id);
    solved();
  };
  const send = async (): Promise<void> => enterLines(playground, (await tidyAnswer()).split("\n"));

  answer.oninput = () => {
    progress.keepAnswer(lesson.id, answer.value);
    say("", "");
  };
  answer.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void attempt(check);
  };
  const checkButton = button("Check", () => attempt(check), "primary");
  checkButton.title = "Test it on a copy of your Forth (Ctrl-Enter)";
  return el(
    "section",
    { className: "exercise" },
    el("h4", {}, "Your turn"),
    ...lesson.task.map(prose),
    answer,
    el(
      "div",
      { className: "actions" },
      checkButton,
      button("Try in the console", () => attempt(send)),
    ),
    verdict,
    folded("Hint", ...lesson.hint.map(prose)),
    folded("Solution", el("pre", {}, lesson.solution)),
  );
}
