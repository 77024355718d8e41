// What a link holds for a class: a teacher's lessons, the address of one of ours, or a pupil's answers.
import type { Link } from "../formats/formats";
import { type Course, idOf, loadOurs, loadReader, OURS, ownCourseIn } from "../lessons/course";
import { Roll, rememberLessonLink } from "../lessons/roll";
import { shown } from "../lessons/shown";
import type { Playground } from "../shell/playground";

/** Rejects if the lessons are past a limit. */
export async function courseIn(playground: Playground, link: Link): Promise<Course | undefined> {
  await loadReader();
  const own = ownCourseIn(link);
  if (own && !link.mode.embed) rememberLessonLink(playground, link);
  return own ?? (link.fields?.course === undefined ? undefined : OURS);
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
  (await Roll.of(playground)).add([answers]);
  // The table has them now, and a reload must not bring back a row that the teacher has removed.
  history.replaceState(null, "", location.pathname + location.search);
  await playground.panel("class")?.open();
}
