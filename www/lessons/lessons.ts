// The lessons panel: one lesson at a time, and a way to the others.
import "./lessons.css";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Lesson } from "../wasm/tali";
import { afreshButton, whoseAnswers } from "./afresh";
import { clicker } from "./clicker";
import { type Course, exercisesOf, idOf, keyOf, loadOurs, loadReader, OURS } from "./course";
import { Deck } from "./deck";
import { footer } from "./footer";
import { Progress } from "./progress";
import { authorsReport, shown } from "./shown";
import { slidesOf } from "./slides";

class LessonsPanel {
  readonly #playground: Playground;
  readonly #progress: Progress;
  readonly #body: HTMLElement;
  readonly #deck: Deck;
  readonly #chooser = el("select", { ariaLabel: "Lesson" });
  readonly #article = el("article");
  #drawn?: { course: Course; lesson: Lesson };

  constructor(body: HTMLElement, playground: Playground, progress: Progress) {
    [this.#body, this.#playground, this.#progress] = [body, playground, progress];
    this.#deck = new Deck(playground, body, (by) => this.#turn(by));
    body.previousElementSibling?.querySelector("h2")?.after(this.#chooser);
    body.before(authorsReport);
    body.append(this.#article);
    this.#chooser.onchange = () => {
      const lesson = shown.course.lessons[this.#chooser.selectedIndex];
      shown.set(lesson ? shown.course : OURS, lesson);
    };
    clicker.takes = (event) =>
      Boolean(playground.mode.present && playground.panel("lessons")?.isShown) && this.#deck.takes(event);
    progress.on("solved", () => this.#fillChooser());
    progress.on("pupil", () => {
      this.#drawn = undefined;
      this.#draw();
    });
    // A link's lesson must not outlast its scratch drive, or its examples would run on the visitor's own.
    playground.workspace.on("drive", () => shown.course !== OURS && shown.set(OURS));
    shown.on("change", () => this.#draw());
    this.#draw();
  }

  #turn(by: number): boolean {
    const { course, lesson } = shown;
    const other = lesson && course.lessons[course.lessons.indexOf(lesson) + by];
    if (other) shown.set(course, other);
    return other !== undefined;
  }

  #goOn(): void {
    this.#turn(1);
    this.#article.querySelector("h3")?.focus();
  }

  #draw(): void {
    const { course } = shown;
    if (course === OURS && course.lessons.length === 0) {
      this.#article.replaceChildren();
      this.#drawn = undefined;
      return void attempt(() => loadOurs().then(() => this.#draw()));
    }
    const current = this.#progress.currentIn(course);
    shown.lesson ??= course.lessons.find((lesson) => idOf(lesson) === current) ?? course.lessons[0];
    const { lesson } = shown;
    this.#fillChooser();
    authorsReport.hidden = course.kind !== "preview";
    if (!lesson) {
      this.#article.replaceChildren(el("p", {}, "This lesson is empty. Begin it with # and a title."));
      this.#drawn = undefined;
      return;
    }
    if (lesson === this.#drawn?.lesson) return;
    // An author who is typing keeps their place.
    const isEdit = course.kind === "preview" && this.#drawn?.course.kind === "preview" && this.#drawn.course !== course;
    const scrollTop = isEdit ? this.#body.scrollTop : 0;
    const [playground, progress] = [this.#playground, this.#progress];
    const isNewlyOpened = course !== this.#drawn?.course && !isEdit;
    if (isNewlyOpened) progress.moveSupportIntoBoxes(course);
    // Whoever finds answers on arriving may not be the one who wrote them.
    const asksWhose = isNewlyOpened && progress.boxesOf(course).some((box) => box.trim());
    const afresh = asksWhose
      ? ""
      : el("p", { className: "muted" }, "For the next pupil:", afreshButton(playground, progress));
    const slides = slidesOf(playground, progress, course, lesson);
    this.#article.replaceChildren(
      asksWhose ? whoseAnswers(playground, progress) : "",
      ...slides.map(({ element }) => element),
      footer(playground, progress, course, lesson, () => this.#goOn(), afresh),
    );
    this.#deck.slides = slides;
    this.#body.scrollTop = scrollTop;
    this.#drawn = { course, lesson };
    if (course.kind !== "preview") this.#progress.keepCurrent(course, idOf(lesson));
    // So that a reload, or a copy of the address, gives the lesson that is in sight.
    const hash = location.hash.replace(/(?<=[#&]course=)[^&]*/, idOf(lesson));
    if (course === OURS && hash !== location.hash) history.replaceState(history.state, "", hash);
  }

  #fillChooser(): void {
    const { course, lesson: current } = shown;
    const options = course.lessons.map((lesson, index) => {
      const [{ title }, exercises] = [lesson, exercisesOf(lesson)];
      const solved = exercises.filter((exercise) => this.#progress.isSolved(keyOf({ lesson, exercise }))).length;
      const mark = solved === 0 ? "" : solved === exercises.length ? " ✓" : ` ✓ ${solved} of ${exercises.length}`;
      return el("option", { selected: lesson === current }, `${index + 1}. ${title}${mark}`);
    });
    this.#chooser.replaceChildren(...options, course.kind === "preview" ? el("option", {}, OURS.title) : "");
  }
}

export default async function lessonsPanel(body: HTMLElement, playground: Playground): Promise<PanelView> {
  const [progress] = await Promise.all([Progress.of(playground), loadReader(), shown.course === OURS && loadOurs()]);
  new LessonsPanel(body, playground, progress);
  return {};
}
