// Exercises that follow one another, shown one at a time: the task, a box for the answer, and the verdict.
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { attempt, dismiss } from "../ui/notices";
import { check, tryInConsole } from "./answering";
import { keyOf } from "./course";
import { wantsPhrase } from "./fences";
import type { Task } from "./judge";
import type { Example, Prose } from "./lesson";
import type { Progress } from "./progress";
import { inline, prose, withCode } from "./prose";

export const LONGEST_ANSWER = 20_000;

export interface Surroundings {
  playground: Playground;
  progress: Progress;
  draw(part: Prose | Example): Node | string;
}

const folded = (title: string, content: (Node | string)[]): HTMLElement | "" =>
  content.length > 0 ? el("details", {}, el("summary", {}, title), ...content) : "";

function praise(tests: number): string {
  return tests === 1 ? "Right! It passes the test." : `Right! It passes all ${tests} tests.`;
}

function exerciseView(
  { playground, progress, draw }: Surroundings,
  task: Task,
  checked: () => void,
): (Node | string)[] {
  const { exercise } = task;
  const key = keyOf(task.lesson, exercise);
  const answer = el("textarea", {
    ariaLabel: "Your answer",
    placeholder: wantsPhrase(exercise) ? "Your answer" : "Write it here, or define it in the console",
    value: progress.answer(key),
    spellcheck: false,
    autocapitalize: "off",
  });
  answer.setAttribute("autocorrect", "off");
  const verdict = el("p", { className: "verdict", role: "status" });
  const findings = el("div", { className: "findings", role: "status" });
  const say = (kind: string, message: string): void => {
    verdict.dataset.kind = kind;
    verdict.replaceChildren(...(message ? withCode(message) : []));
    findings.replaceChildren();
    if (message) verdict.scrollIntoView({ block: "nearest" });
  };
  const fitRows = (): void => {
    answer.rows = Math.min(12, Math.max(3, answer.value.split("\n").length + 1));
  };
  let shown = answer.value;
  const stopFollowing = progress.on("answer", (id) => {
    if (!answer.isConnected) return stopFollowing();
    if (id !== key) return;
    answer.value = progress.answer(key);
    shown = answer.value;
    fitRows();
    say("", "");
  });
  const keep = (text: string): void => {
    progress.keepAnswer(key, text, shown);
    shown = text;
    // Such as that there is no answer to try or to hand in.
    dismiss("problem");
  };
  const judge = async (): Promise<void> => {
    const judged = answer.value;
    if (judged.length > LONGEST_ANSWER) return say("wrong", "An answer may have at most 20,000 characters.");
    keep(judged);
    const fault = await check(playground, task, progress);
    checked();
    if (answer.value !== judged) return;
    if (fault) say("wrong", fault.message);
    else if (exercise.cases.length === 0) say("untested", "It runs. This exercise has no tests, so judge it yourself.");
    else say("right", praise(exercise.cases.length));
    const found = await (await import("./findings")).findingsFor(playground, task, progress);
    if (answer.value === judged) findings.replaceChildren(...found);
  };

  fitRows();
  answer.oninput = () => {
    keep(answer.value);
    fitRows();
    say("", "");
  };
  answer.onkeydown = (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.stopPropagation();
    void attempt(judge);
  };
  const checkButton = button("Check", () => attempt(judge), "primary");
  checkButton.title = "Test it on a copy of your Forth (Ctrl-Enter)";
  const tryButton = button("Try in the console", () => attempt(() => tryInConsole(playground, task, progress)));
  return [
    exercise.title && el("h5", {}, ...inline(exercise.title)),
    ...exercise.task.map(draw),
    answer,
    el("div", { className: "actions" }, checkButton, tryButton),
    verdict,
    findings,
    folded("Hint", exercise.hint.map(prose)),
    folded("Solution", exercise.explanation.map(prose)),
  ];
}

export class Exercises {
  readonly element: HTMLElement;
  readonly #around: Surroundings;
  readonly #tasks: Task[];
  readonly #tabs: HTMLButtonElement[];
  readonly #body = el("div");
  readonly #next = button(
    "Next exercise →",
    () => this.turn(1) && this.#body.querySelector("textarea")?.focus(),
    "next",
  );
  #index = 0;

  constructor(around: Surroundings, tasks: Task[]) {
    [this.#around, this.#tasks] = [around, tasks];
    this.#tabs = tasks.map((_, index) => button("", () => this.turn(index - this.#index)));
    const tabs = tasks.length > 1 ? el("div", { className: "tabs" }, ...this.#tabs) : "";
    const heading = el("div", { className: "heading" }, el("h4", {}, "Your turn"), tabs);
    this.element = el("section", { className: "exercise" }, heading, this.#body, this.#next);
    const [first] = tasks;
    const number = first && Number(around.progress.placeIn(keyOf(first.lesson, first.exercise)));
    this.show(
      Math.max(
        0,
        tasks.findIndex(({ exercise }) => exercise.number === number),
      ),
    );
  }

  /** Goes on or back by so many exercises. False if there is no such one. */
  turn(by: number): boolean {
    const [first, task] = [this.#tasks[0], this.#tasks[this.#index + by]];
    if (!first || !task) return false;
    this.show(this.#index + by);
    this.#around.progress.keepPlace(keyOf(first.lesson, first.exercise), String(task.exercise.number));
    return true;
  }

  show(index: number): void {
    const task = this.#tasks[index];
    if (!task) return;
    this.#index = index;
    this.#body.replaceChildren(...exerciseView(this.#around, task, () => this.#mark()));
    this.#mark();
  }

  #mark(): void {
    const solved = this.#tasks.map(({ lesson, exercise }) => this.#around.progress.isSolved(keyOf(lesson, exercise)));
    for (const [index, tab] of this.#tabs.entries()) {
      const number = this.#tasks[index]?.exercise.number;
      tab.textContent = `${number}${solved[index] ? " ✓" : ""}`;
      tab.ariaLabel = `Exercise ${number}${solved[index] ? ", solved" : ""}`;
      tab.ariaPressed = String(index === this.#index);
    }
    this.#next.hidden = !solved[this.#index] || this.#index === this.#tasks.length - 1;
  }
}
