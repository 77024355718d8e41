// Exercises that follow one another, shown one at a time: the task, a box for the answer, and the verdict.
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { attempt, dismiss } from "../ui/notices";
import type { LessonPart, Verdict } from "../wasm/tali";
import { aboutLoan, COPY_LABEL, check, checkLater, takeLoan, tryInConsole } from "./answering";
import { keyOf, type Task } from "./course";
import type { Progress } from "./progress";
import { folded, prose, withCode } from "./prose";

/** A longer answer is refused by Check, and is kept from the stack checker too. */
const LONGEST_ADVISED = 20_000;

export interface Surroundings {
  playground: Playground;
  progress: Progress;
  draw(part: LessonPart): (Node | string)[];
}

function praise(tests: number): string {
  return tests === 1 ? "Right! It passes the test." : `Right! It passes all ${tests} tests.`;
}

function exerciseView({ playground, progress, draw }: Surroundings, task: Task): (Node | string)[] {
  const { course, exercise } = task;
  const key = keyOf(task);
  const answer = el("textarea", {
    ariaLabel: "Your answer",
    placeholder: "Write it here",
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
  const offerLoan = (result: Verdict): void => {
    say("wrong", aboutLoan(result));
    const copy = async (): Promise<void> => {
      checkButton.focus();
      await takeLoan(playground, progress, task);
      return judge();
    };
    const copyButton = button(COPY_LABEL, () => attempt(copy));
    findings.replaceChildren(el("pre", {}, result.loan), el("div", { className: "actions" }, copyButton));
    copyButton.scrollIntoView({ block: "nearest" });
  };
  const judge = async (): Promise<void> => {
    const judged = answer.value;
    keep(judged);
    say("", "");
    const [result] = await check(playground, progress, course, [task]);
    if (!result || answer.value !== judged) return;
    if (result.loan) return offerLoan(result);
    if (result.fault) say("wrong", result.fault);
    else if (exercise.cases.length === 0) say("untested", "It runs. This exercise has no tests, so judge it yourself.");
    else say("right", praise(exercise.cases.length));
    await checkLater(playground, progress, task);
    if (judged.length > LONGEST_ADVISED) return;
    const found = await (await import("./findings")).findingsFor(playground, progress, task);
    if (answer.value === judged && verdict.textContent) findings.replaceChildren(...found);
  };

  fitRows();
  answer.oninput = () => {
    keep(answer.value);
    fitRows();
    say("", "");
  };
  answer.onchange = () => attempt(() => checkLater(playground, progress, task));
  answer.onkeydown = (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.stopPropagation();
    void attempt(judge);
  };
  const checkButton = button("Check", () => attempt(judge), "primary");
  checkButton.title = "Test it on a fresh Forth, as a teacher would (Ctrl-Enter)";
  const tryButton = button("Try in the console", () => attempt(() => tryInConsole(playground, progress, task)));
  return [
    exercise.title && el("h5", {}, ...withCode(exercise.title)),
    ...exercise.task.flatMap(draw),
    answer,
    el("div", { className: "actions" }, checkButton, tryButton),
    verdict,
    findings,
    folded("Hint", exercise.hint.flatMap(prose)),
    folded("Solution", exercise.explanation.flatMap(prose)),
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
    const stopFollowing = around.progress.on("solved", () =>
      this.element.isConnected ? this.#mark() : stopFollowing(),
    );
    const [first] = tasks;
    const number = first && Number(around.progress.placeIn(keyOf(first)));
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
    this.#around.progress.keepPlace(keyOf(first), String(task.exercise.number));
    return true;
  }

  show(index: number): void {
    const task = this.#tasks[index];
    if (!task) return;
    this.#index = index;
    this.#body.replaceChildren(...exerciseView(this.#around, task));
    this.#mark();
  }

  #mark(): void {
    const solved = this.#tasks.map((task) => this.#around.progress.isSolved(keyOf(task)));
    for (const [index, tab] of this.#tabs.entries()) {
      const number = this.#tasks[index]?.exercise.number;
      tab.textContent = `${number}${solved[index] ? " ✓" : ""}`;
      tab.ariaLabel = `Exercise ${number}${solved[index] ? ", solved" : ""}`;
      tab.ariaPressed = String(index === this.#index);
    }
    this.#next.hidden = !solved[this.#index] || this.#index === this.#tasks.length - 1;
  }
}
