// What a link holds for a class: a teacher's lessons, the address of one of ours, or a pupil's answers.
import type { Link } from "../formats/formats";
import { type Course, courseOf, idOf, isLessonFile, loadOurs, OURS } from "../lessons/course";
import { shown } from "../lessons/shown";
import type { Playground } from "../shell/playground";

/** Throws if the lessons are past a limit. */
export function courseIn({ fields = {}, files = [] }: Link): Course | undefined {
  if (fields.lesson !== undefined) return courseOf("link", [fields.lesson], files);
  const first = files.find(({ name }) => name === fields.open);
  if (!first || !isLessonFile(first.name)) return fields.course === undefined ? undefined : OURS;
  const others = files.filter((file) => file !== first && isLessonFile(file.name));
  return courseOf(
    "link",
    [first, ...others].map(({ text }) => text),
    files,
  );
}

/** `wanted` is a lesson's id or number. Without it, the learner goes on where they were. */
export async function showCourse(playground: Playground, course: Course, wanted = ""): Promise<void> {
  if (course === OURS) await loadOurs();
  const lesson = course.lessons.find((it, index) => [idOf(it), String(index + 1)].includes(wanted.toLowerCase()));
  if (wanted && !lesson)
    playground.notify({ kind: "warning", text: `There is no lesson called “${wanted.slice(0, 40)}”.` });
  shown.set(course, lesson);
  await playground.panel("lessons")?.open();
}

export async function collect(playground: Playground, answers: string): Promise<void> {
  const { Roll } = await import("../lessons/roll");
  (await Roll.of(playground)).add(answers);
  // The table has them now, and a reload must not bring back a row that the teacher has removed.
  history.replaceState(null, "", location.pathname + location.search);
  await playground.panel("class")?.open();
}
