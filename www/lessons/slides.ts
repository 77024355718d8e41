// A lesson on the page. It is cut into slides, each ending with an example or with exercises, which
// read as one text until the page is presenting.
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import type { Course } from "./course";
import { enterExample, exampleView } from "./example";
import { Exercises } from "./exercise";
import type { Task } from "./judge";
import type { Example, Lesson, Prose } from "./lesson";
import type { Progress } from "./progress";
import { prose } from "./prose";

export interface Slide {
  element: HTMLElement;
  /** Stops before the first word of its example. */
  step?: () => Promise<void>;
  exercises?: Exercises;
}

export function slidesOf(playground: Playground, progress: Progress, course: Course, lesson: Lesson): Slide[] {
  const enter = (example: Example) => (stepping: boolean) =>
    enterExample(playground, course, lesson, example, stepping);
  const draw = (part: Prose | Example): Node | string =>
    part.kind === "prose" ? prose(part.token) : exampleView(part, enter(part));
  const slides: Slide[] = [];
  let content: (Node | string)[] = [el("h3", { tabIndex: -1 }, lesson.title)];
  let tasks: Task[] = [];
  const endSlide = (rest: Omit<Slide, "element"> = {}): void => {
    if (content.length > 0) slides.push({ element: el("div", { className: "slide" }, ...content), ...rest });
    content = [];
  };
  for (const [index, part] of lesson.parts.entries()) {
    if (part.kind === "exercise") {
      endSlide();
      tasks.push({ course, lesson, exercise: part });
      if (lesson.parts[index + 1]?.kind === "exercise") continue;
      const exercises = new Exercises({ playground, progress, draw }, tasks);
      [content, tasks] = [[exercises.element], []];
      endSlide({ exercises });
      continue;
    }
    if (part.kind === "prose" && part.token.type === "heading" && index > 0) endSlide();
    content.push(draw(part));
    if (part.kind === "example") endSlide({ step: () => enter(part)(true) });
  }
  endSlide();
  for (const [index, { element }] of slides.entries()) element.dataset.place = `${index + 1} / ${slides.length}`;
  return slides;
}
