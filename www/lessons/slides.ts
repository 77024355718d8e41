// A lesson on the page. It is cut into slides, each ending with an example or with exercises, which
// read as one text until the page is presenting.
import type { Playground } from "../shell/playground";
import { el } from "../ui/dom";
import type { Example, Lesson, LessonPart } from "../wasm/tali";
import type { Course, Task } from "./course";
import { enterExample, exampleCard } from "./example";
import { Exercises } from "./exercise";
import type { Progress } from "./progress";
import { folded, isHeading, prose } from "./prose";

export interface Slide {
  element: HTMLElement;
  /** Stops before the first word of its example. */
  step?: () => Promise<void>;
  exercises?: Exercises;
}

export function slidesOf(playground: Playground, progress: Progress, course: Course, lesson: Lesson): Slide[] {
  const enter = (example: Example) => (stepping: boolean, edited?: string) =>
    enterExample(playground, progress, course, example, stepping, edited);
  const draw = (part: LessonPart): (Node | string)[] => {
    if (part.kind === "prose") return prose(part.markup);
    return part.kind === "example" ? [exampleCard(part, enter(part))] : [];
  };
  const isEarlier = (part: LessonPart): boolean => part.kind === "example" && part.isEarlier;
  const slides: Slide[] = [];
  let content: (Node | string)[] = [
    el("h3", { tabIndex: -1 }, lesson.title),
    folded("From earlier lessons", lesson.parts.filter(isEarlier).flatMap(draw)),
  ];
  let tasks: Task[] = [];
  const endSlide = (rest: Omit<Slide, "element"> = {}): void => {
    if (content.length > 0) slides.push({ element: el("div", { className: "slide" }, ...content), ...rest });
    content = [];
  };
  for (const [index, part] of lesson.parts.entries()) {
    if (isEarlier(part)) continue;
    if (part.kind === "exercise") {
      endSlide();
      tasks.push({ course, lesson, exercise: part });
      if (lesson.parts[index + 1]?.kind === "exercise") continue;
      const exercises = new Exercises({ playground, progress, draw }, tasks);
      [content, tasks] = [[exercises.element], []];
      endSlide({ exercises });
      continue;
    }
    if (part.kind === "prose" && isHeading(part.markup) && index > 0) endSlide();
    content.push(...draw(part));
    if (part.kind === "example") endSlide({ step: () => enter(part)(true) });
  }
  endSlide();
  for (const [index, { element }] of slides.entries()) element.dataset.place = `${index + 1} / ${slides.length}`;
  return slides;
}
