// Puts the console on the computer that a lesson is for.
import type { Playground } from "../shell/playground";
import type { Lesson } from "../wasm/tali";
import { type Course, idOf, OURS } from "./course";

/** Our own lesson gets its board in a project that is not kept, as a link does, so the learner's project stays as it is. */
export async function goToBoardOf(playground: Playground, course: Course, lesson: Lesson): Promise<void> {
  const { project } = playground.workspace;
  if (project.board === lesson.board) return;
  if (course !== OURS) {
    if (course.lessons.some(({ board }) => board))
      await (await import("../board/choose")).switchBoard(playground, lesson.board);
  } else if (lesson.board) {
    await playground.goTo?.(`board=${lesson.board}&course=${idOf(lesson)}`);
  } else if (project.link?.fields?.course !== undefined) await playground.goTo?.();
}
