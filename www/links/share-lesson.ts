// Share's choices when a lesson is in sight: which lessons, and whether with their solutions.
import type { Sources } from "../files/program";
import type { Link } from "../formats/formats";
import { type Course, idOf, isLessonFile, OURS } from "../lessons/course";
import { examplesBefore, type Lesson, textOf } from "../lessons/lesson";
import { neededBy, passagesOf, sourceOf } from "../lessons/needs";
import { shown } from "../lessons/shown";
import type { Playground } from "../shell/playground";
import { checkbox, el } from "../ui/dom";

export interface LessonChoice {
  element: HTMLElement;
  /** Nothing, if the program is chosen, unless the link is to have both. */
  contents(withProgram: boolean): Pick<Link, "files" | "fields"> | undefined;
}

/** All the Forth that a pupil's copy runs. */
function forthOf(lesson: Lesson): string {
  const tests = lesson.exercises.flatMap(({ cases }) => cases.map(({ typed }) => typed));
  return [...examplesBefore(lesson).map(textOf), ...tests].join("\n");
}

/** What a lesson takes from the examples of those before it, and so must carry if it goes out alone. */
function borrowedBy(lesson: Lesson, { lessons }: Course): string {
  const earlier = lessons.slice(0, lessons.indexOf(lesson)).flatMap((it) => examplesBefore(it).map(textOf));
  const named = Array.from(lesson.markdown.matchAll(/`([^`\n]+)`/g), ([, code]) => code);
  const used = [forthOf(lesson), ...lesson.exercises.map(({ solution }) => solution), ...named].join("\n");
  return sourceOf(neededBy(used, passagesOf(earlier.join("\n")), () => false));
}

/** Puts the source under the lesson's title, as its first example. */
function withBorrowed(markdown: string, source: string): string {
  const example = `\nThis lesson builds on these lines from earlier ones:\n\n\`\`\`forth\n${source}\n\`\`\`\n\n`;
  return source ? markdown.replace(/^.*\n(=+[ \t]*\n)?/, (title) => title + example) : markdown;
}

export function lessonChoice(playground: Playground, sources: Sources, hasProgram: boolean): LessonChoice | undefined {
  const { course, lesson } = shown;
  if (!lesson) return undefined;
  const isCourse = course !== OURS && course.lessons.length > 1;
  const what = el(
    "select",
    { ariaLabel: "What to share" },
    isCourse ? el("option", { value: "course" }, `All ${course.lessons.length} lessons`) : "",
    el("option", { value: "lesson" }, `The lesson “${lesson.title}”`),
    hasProgram || course.kind !== "preview" ? el("option", { value: "program" }, "My program") : "",
  );
  const { shown: edited, lastRun } = playground.workspace.project;
  const isAuthor = course.kind === "preview" && isLessonFile(String(edited));
  // A pupil who has only tried the examples in the console means the lesson, and one who has run a program means that.
  if (!isAuthor && hasProgram && (lastRun !== undefined || course.kind !== "link")) what.value = "program";
  const [leaveOut, label] = checkbox(false, "Leave out the solutions");

  const contents = (withProgram: boolean): ReturnType<LessonChoice["contents"]> => {
    if (withProgram && what.value === "program") what.value = "lesson";
    label.hidden = what.value === "program" || course === OURS;
    if (what.value === "program") return undefined;
    if (course === OURS) return { fields: { course: idOf(lesson) } };
    const lessons = what.value === "course" ? course.lessons : [lesson];
    const markdown = lessons
      .map((it) => `${(leaveOut.checked ? it.withoutSolutions : it.markdown).trimEnd()}\n`)
      .join("\n");
    const borrowed = what.value === "course" ? "" : borrowedBy(lesson, course);
    const program = sources.namedBy([borrowed, ...lessons.map(forthOf)].join("\n"));
    const included = program.loaded.filter((it) => typeof it === "string");
    return {
      fields: { lesson: withBorrowed(markdown, borrowed) },
      files: sources.files.all(included.filter((name) => !isLessonFile(name))),
    };
  };
  return { element: el("div", { className: "lesson" }, what, label), contents };
}
