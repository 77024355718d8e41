// The end of a lesson: the way on, and what can be done with the answers or the lesson itself.
import { showInEditor } from "../files/source-id";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import type { Lesson } from "../wasm/tali";
import { type Course, exercisesOf } from "./course";
import { markingOf, resultOf } from "./marking";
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

/** The answers to a lesson as a program, after the examples and earlier answers that they use. */
async function programOf(playground: Playground, progress: Progress, course: Course, lesson: Lesson): Promise<string> {
  const marking = await markingOf(playground, course);
  const program = await resultOf(marking.program_of(course.lessons.indexOf(lesson), progress.boxesOf(course)));
  if (!program) throw new Error("There is nothing to put in a file yet. Answer an exercise first.");
  return program;
}

export function footer(
  playground: Playground,
  progress: Progress,
  course: Course,
  lesson: Lesson,
  goOn: () => void,
  extra: Node | string,
): HTMLElement {
  const action = (label: string, run: () => unknown, className = ""): HTMLElement =>
    button(label, () => attempt(run), className);
  const next = course.lessons[course.lessons.indexOf(lesson) + 1];
  const handIn = async (): Promise<void> =>
    (await import("./hand-in-dialog")).showHandIn(playground, progress, course, lesson);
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
      course.lessons.some((it) => exercisesOf(it).length > 0) ? action("Hand in", handIn) : "",
      exercisesOf(lesson).some(({ wantsPhrase }) => !wantsPhrase) ? action("Put it all in a file", toFile) : "",
    ),
    extra,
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
