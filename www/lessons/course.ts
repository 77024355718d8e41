// A course is the lessons that the panel offers: our own, a link's, or those of a file in the editor.
// src/course reads it. Only `loadOurs` works before `loadReader` has resolved.
import type { Link, TextFile } from "../formats/formats";
import { loadPart } from "../parts";
import { CourseText, type Exercise, type Lesson } from "../wasm/tali";

export interface Course {
  kind: "ours" | "link" | "preview";
  title: string;
  lessons: Lesson[];
  text: CourseText;
}

/** An exercise, and where it stands. */
export interface Task {
  course: Course;
  lesson: Lesson;
  exercise: Exercise;
}

export const loadReader = (): Promise<void> => loadPart("course");

/** It has no lessons until `loadOurs` has fetched them, which a teacher's link need not wait for. */
export const OURS = { kind: "ours", title: "The playground's course", lessons: [] as Lesson[] } as Course;
/** Each file's name less its number, so that addresses and progress survive a change of order. */
let ourIds: string[] = [];

export async function loadOurs(): Promise<void> {
  const [{ texts }] = await Promise.all([import("./our-texts"), loadReader()]);
  if (OURS.lessons.length > 0) return;
  OURS.text = new CourseText(Object.values(texts), []);
  OURS.lessons = OURS.text.lessons();
  ourIds = Object.keys(texts).map((path) => path.replace(/^.*\/\d+-|\.md$/g, ""));
}

export const isLessonFile = (name?: string): boolean => /\.(md|markdown)$/i.test(name ?? "");
export const digestOf = (text: string): string => CourseText.digest_of(text);

const byTurns = (files: TextFile[]): string[] => files.flatMap(({ name, text }) => [name, text]);

function courseFrom(kind: Course["kind"], text: CourseText): Course {
  const lessons = text.lessons();
  const more = lessons.length > 1 ? `, and ${lessons.length - 1} more` : "";
  return { kind, title: `${lessons[0]?.title ?? "An empty lesson"}${more}`, lessons, text };
}

/** An author's lessons, with those of `files` that they name. Throws if a text is past a limit. */
export function courseOf(markdowns: string[], files: TextFile[] = []): Course {
  return courseFrom("preview", new CourseText(markdowns, byTurns(files)));
}

/** Nothing, if the link has no lessons of its own. Throws if they are past a limit. */
export function ownCourseIn({ fields = {}, files = [] }: Pick<Link, "fields" | "files">): Course | undefined {
  const text = CourseText.in_link(byTurns(files), Object.entries(fields).flat());
  return text && courseFrom("link", text);
}

export function exercisesOf({ parts }: Lesson): Exercise[] {
  return parts.filter((part) => part.kind === "exercise");
}

/** In the order of their indices. */
export function tasksOf(course: Course): Task[] {
  return course.lessons.flatMap((lesson) => exercisesOf(lesson).map((exercise) => ({ course, lesson, exercise })));
}

export function idOf(lesson: Lesson): string {
  return ourIds[OURS.lessons.indexOf(lesson)] ?? digestOf(lesson.title);
}

/** The name under which an answer is kept. Two teachers may both have a "Lesson 1", so their tasks count too. */
export function keyOf({ lesson, exercise }: Omit<Task, "course">): string {
  const { number, digest } = exercise;
  if (OURS.lessons.includes(lesson)) return number === 1 ? idOf(lesson) : `${idOf(lesson)}.${number}`;
  const isTold = digest && exercisesOf(lesson).find((other) => other.digest === digest) === exercise;
  return `${idOf(lesson)}.${isTold ? digest : number}`;
}
