// Share's choices for lessons: which ones, and whether with their solutions. It shows what a pupil will see.
import "./share-lesson.css";
import type { Sources } from "../files/program";
import type { Link, TextFile } from "../formats/formats";
import { type Course, courseOf, exercisesOf, idOf, isLessonFile, loadReader, OURS } from "../lessons/course";
import { listingOf } from "../lessons/example";
import { folded, prose } from "../lessons/prose";
import { shown } from "../lessons/shown";
import type { Playground } from "../shell/playground";
import { checkbox, el } from "../ui/dom";
import { CourseText, type Lesson, type LessonPart } from "../wasm/tali";

export interface LessonChoice {
  element: HTMLElement;
  /** Nothing, if the program is chosen, unless the link is to have both. */
  contents(withProgram: boolean): Pick<Link, "files" | "fields"> | undefined;
  /** A program's files, with any lessons among them as they are handed out. Call it after `contents`. */
  forPupils(files?: TextFile[]): TextFile[];
}

function sketchOf(part: LessonPart): (Node | string)[] {
  if (part.kind === "prose") return prose(part.markup);
  if (part.kind === "example") return [listingOf(part)];
  const solution = part.explanation.length > 0 ? [el("h5", {}, "Solution"), ...part.explanation.flatMap(prose)] : [];
  const heading = el("h4", {}, `Exercise ${part.number}${part.title && `: ${part.title}`}`);
  return [heading, ...part.task.flatMap(sketchOf), folded("Hint", part.hint.flatMap(prose)), ...solution];
}

/** Draws the very texts that go into the link. */
function pupilsView(texts: string[]): HTMLElement[] {
  const { lessons } = courseOf(texts);
  const hasSolutions = (lesson: Lesson): boolean =>
    lesson.isSolutions || exercisesOf(lesson).some(({ explanation }) => explanation.length > 0);
  const caption = `What the pupil will see${lessons.some(hasSolutions) ? ", solutions included" : ""}:`;
  const pages = lessons.map(({ title, parts }) => el("div", {}, el("h3", {}, title), ...parts.flatMap(sketchOf)));
  return [el("p", {}, caption), el("section", { ariaLabel: "What the pupil will see", tabIndex: 0 }, ...pages)];
}

/** The lesson that the user means: that of the file in the editor, or else the one in the Lessons panel. */
function lessonInSight(playground: Playground, sources: Sources): { course?: Course; lesson?: Lesson } {
  const file = playground.workspace.project.shown;
  const text = typeof file === "string" && isLessonFile(file) ? sources.text(file) : undefined;
  const isPanelOpen = playground.panel("lessons")?.isOpen;
  if (!text?.trim() || (isPanelOpen && shown.course.kind !== "preview")) return isPanelOpen ? shown : {};
  const course = courseOf([text], sources.files.all());
  const place = shown.course.kind === "preview" && shown.lesson ? shown.course.lessons.indexOf(shown.lesson) : 0;
  const lesson = course.lessons[place];
  return { course, lesson: lesson && !lesson.isSolutions ? lesson : course.lessons[0] };
}

export async function lessonChoice(
  playground: Playground,
  sources: Sources,
  hasProgram: boolean,
): Promise<LessonChoice> {
  await loadReader();
  const { course, lesson } = lessonInSight(playground, sources);
  const count = course?.lessons.filter(({ isSolutions }) => !isSolutions).length ?? 0;
  const what = el(
    "select",
    { ariaLabel: "What to share", hidden: !lesson },
    course !== OURS && count > 1 ? el("option", { value: "course" }, `All ${count} lessons`) : "",
    lesson ? el("option", { value: "lesson" }, `The lesson “${lesson.title}”`) : "",
    hasProgram || course?.kind !== "preview" ? el("option", { value: "program" }, "My program") : "",
  );
  const { shown: edited, lastRun } = playground.workspace.project;
  const isAuthor = course?.kind === "preview" && isLessonFile(String(edited));
  // A pupil who has only tried the examples in the console means the lesson, and one who has run a program means that.
  if (!isAuthor && hasProgram && (lastRun !== undefined || course?.kind !== "link")) what.value = "program";
  const [leaveOut, label] = checkbox(true, "Leave out the solutions");
  const view = el("div", { className: "pupils-view" });
  const element = el("div", { className: "lesson" }, what, label, view);
  let [taught, drawn]: [string[], string] = [[], ""];

  const show = (texts: string[]): void => {
    label.hidden = view.hidden = texts.length === 0;
    element.hidden = !lesson && texts.length === 0;
    if (texts.length > 0 && texts.join() !== drawn) {
      drawn = texts.join();
      view.replaceChildren(...pupilsView(texts));
    }
  };
  const handedOut = (text: string): string => (leaveOut.checked ? CourseText.without_solutions(text) : text);

  const contents = (withProgram: boolean): ReturnType<LessonChoice["contents"]> => {
    if (withProgram && lesson && what.value === "program") what.value = "lesson";
    taught = [];
    if (!course || !lesson || what.value === "program" || course === OURS) {
      show(taught);
      return lesson && what.value !== "program" ? { fields: { course: idOf(lesson) } } : undefined;
    }
    const texts = course.lessons.map((it) => (leaveOut.checked ? it.withoutSolutions : it.markdown).trimEnd());
    const markdown =
      what.value === "course" || count === 1
        ? `${texts.filter(Boolean).join("\n\n")}\n`
        : course.text.lesson_alone(course.lessons.indexOf(lesson), !leaveOut.checked);
    taught = [markdown];
    show(taught);
    return { fields: { lesson: markdown }, files: course.text.files() };
  };
  const forPupils = (files: TextFile[] = []): TextFile[] => {
    const given = files.map(({ name, text }) => ({ name, text: isLessonFile(name) ? handedOut(text) : text }));
    const hasSolutions = ({ name, text }: TextFile): boolean =>
      isLessonFile(name) && CourseText.without_solutions(text) !== text;
    show([...taught, ...files.filter(hasSolutions).map(({ text }) => handedOut(text))]);
    return given;
  };
  return { element, contents, forPupils };
}
