// Which lesson the panel shows. Links, the editor and Share all have a say in it, or want to know.
import { el } from "../ui/dom";
import { Events } from "../ui/events";
import type { Lesson } from "../wasm/tali";
import { type Course, OURS } from "./course";

class Shown extends Events<{ change: undefined }> {
  course = OURS;
  /** Nothing, until the panel has looked up where the learner had got to. */
  lesson?: Lesson;

  set(course: Course, lesson?: Lesson): void {
    [this.course, this.lesson] = [course, lesson];
    this.emit("change", undefined);
  }
}

export const shown = new Shown();

/** Stands above a preview, with what is wrong in the file. */
export const authorsReport: HTMLElement = el("div", { className: "report", role: "status", hidden: true });
