// The end of a lesson: the way on, and what can be done with the answers or the lesson itself.
import { showInEditor } from "../files/source-id";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { answerTo, ownSources } from "./answering";
import { type Course, examplesFor, keyOf } from "./course";
import { wantsPhrase } from "./fences";
import type { Lesson } from "./lesson";
import { passagesOf, sourceOf } from "./needs";
import type { Progress } from "./progress";
import template from "./template.md?raw";

async function openInNewFile(playground: Playground, title: string, extension: string, text: string): Promise<void> {
  const files = await playground.workspace.files();
  const stem =
    title
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.slice(0, 5)
      .join("-") ?? "lesson";
  const name = files.freeName(`${stem}.${extension}`);
  files.write(name, text);
  await showInEditor(playground, name);
}

/** The answers to a lesson as a program, after the examples and the learner's other words that they use. */
async function programOf(playground: Playground, progress: Progress, course: Course, lesson: Lesson): Promise<string> {
  const elsewhere = await ownSources(playground);
  const answers = lesson.exercises
    .filter((exercise) => !wantsPhrase(exercise))
    .map((exercise) =>
      answerTo({ course, lesson, exercise }, progress, [...elsewhere, progress.support(keyOf(lesson, exercise))]),
    );
  const own = answers.flatMap(({ support, text }) => [...passagesOf(support), ...passagesOf(text)]);
  if (own.length === 0) throw new Error("There is nothing to put in a file yet. Answer an exercise first.");
  const examples = examplesFor(sourceOf(own), course, lesson, undefined, () => false);
  const passages = new Set([...examples, ...own].map(({ text }) => text));
  return `\\ ${lesson.title}\n${[...passages].join("\n")}\n`;
}

export function footer(
  playground: Playground,
  progress: Progress,
  course: Course,
  lesson: Lesson,
  goOn: () => void,
): HTMLElement {
  const action = (label: string, run: () => unknown, className = ""): HTMLElement =>
    button(label, () => attempt(run), className);
  const next = course.lessons[course.lessons.indexOf(lesson) + 1];
  const handIn = async (): Promise<void> => (await import("./hand-in-dialog")).showHandIn(playground, course, progress);
  const toFile = async (): Promise<void> =>
    openInNewFile(playground, lesson.title, "fs", await programOf(playground, progress, course, lesson));
  const whole = course.lessons.map(({ markdown }) => markdown).join("\n");
  return el(
    "footer",
    {},
    next ? button(`Next: ${next.title} →`, goOn, "next") : "",
    el(
      "div",
      { className: "actions" },
      course.lessons.some(({ exercises }) => exercises.length > 0) ? action("Hand in", handIn) : "",
      lesson.exercises.some((exercise) => !wantsPhrase(exercise)) ? action("Put it all in a file", toFile) : "",
    ),
    el(
      "p",
      { className: "muted" },
      "For teachers:",
      action("Write a lesson", () => openInNewFile(playground, "lesson", "md", template), "link"),
      course.kind === "preview"
        ? ""
        : action(
            "Adapt this one",
            () => openInNewFile(playground, lesson.title, "md", course.kind === "ours" ? lesson.markdown : whole),
            "link",
          ),
      action("Mark a class", () => playground.panel("class")?.open(), "link"),
    ),
  );
}
