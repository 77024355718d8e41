// A course is the lessons that the panel offers: our own, a link's, or those of a file in the editor.

import type { TextFile } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { digestOf, type Exercise, examplesBefore, type Lesson, readLessons, textOf } from "./lesson";
import { neededBy, type Passage, passagesOf } from "./needs";

export interface Course {
  kind: "ours" | "link" | "preview";
  title: string;
  lessons: Lesson[];
  /** The files that its examples and tests may include. */
  files: TextFile[];
  /** The examples before each place that has been asked about. Marking a class asks again for each pupil. */
  passagesBefore: Map<Place | Lesson, Passage[]>;
}

type Place = Parameters<typeof examplesBefore>[1];

/** It has no lessons until `loadOurs` has fetched them, which a teacher's link need not wait for. */
export const OURS: Course = {
  kind: "ours",
  title: "The playground's course",
  lessons: [],
  files: [],
  passagesBefore: new Map(),
};
/** Each file's name less its number, so that addresses and progress survive a change of order. */
let ourIds: string[] = [];

export async function loadOurs(): Promise<void> {
  const [{ texts }] = await Promise.all([import("./our-texts"), loadFormats()]);
  if (OURS.lessons.length > 0) return;
  OURS.lessons = Object.values(texts).flatMap(readLessons);
  ourIds = Object.keys(texts).map((path) => path.replace(/^.*\/\d+-|\.md$/g, ""));
}

export const isLessonFile = (name?: string): boolean => /\.(md|markdown)$/i.test(name ?? "");

export function courseOf(kind: Course["kind"], markdowns: string[], files: TextFile[]): Course {
  const lessons = markdowns.flatMap(readLessons);
  const more = lessons.length > 1 ? `, and ${lessons.length - 1} more` : "";
  return { kind, title: `${lessons[0]?.title ?? "An empty lesson"}${more}`, lessons, files, passagesBefore: new Map() };
}

export function idOf(lesson: Lesson): string {
  return ourIds[OURS.lessons.indexOf(lesson)] ?? digestOf(lesson.title);
}

/** The name under which an answer is kept. Two teachers may both have a "Lesson 1", so their tasks count too. */
export function keyOf(lesson: Lesson, exercise: Exercise): string {
  const { number, digest } = exercise;
  if (OURS.lessons.includes(lesson)) return number === 1 ? idOf(lesson) : `${idOf(lesson)}.${number}`;
  const isTold = digest && lesson.exercises.find((other) => other.digest === digest) === exercise;
  return `${idOf(lesson)}.${isTold ? digest : number}`;
}

/**
 * The examples up to a place in a lesson, as far as `source` needs them. A teacher's lesson may build on those
 * before it. Each of ours stands alone.
 */
export function examplesFor(
  source: string,
  course: Course,
  lesson: Lesson,
  place: Place,
  has: (name: string) => boolean,
): Passage[] {
  const key = place ?? lesson;
  const passages = course.passagesBefore.get(key) ?? readPassages(course, lesson, place);
  course.passagesBefore.set(key, passages);
  return neededBy(source, passages, has);
}

function readPassages(course: Course, lesson: Lesson, place: Place): Passage[] {
  const before = course.kind === "ours" ? [] : course.lessons.slice(0, course.lessons.indexOf(lesson));
  const examples = [...before.flatMap((earlier) => examplesBefore(earlier)), ...examplesBefore(lesson, place)];
  return passagesOf(examples.map(textOf).join("\n"));
}
