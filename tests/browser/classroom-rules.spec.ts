// Hand-ins and the class's CSV. These tests need no browser.
import { expect, test } from "@playwright/test";
import { toCsv } from "../../www/classroom/csv";
import { matchAnswers, readHandIn } from "../../www/lessons/hand-in";
import { readLessons } from "../../www/lessons/lesson";
import { loadFormatsInNode } from "./wasm-in-node";

test.beforeAll(loadFormatsInNode);

test("no text becomes a formula, whichever separator the spreadsheet expects", () => {
  const texts = [
    "=1+1",
    "+ 3",
    "-2 *",
    "@ .",
    " =A1",
    "\t=A1",
    "\u200b=A1",
    "＝A1",
    '"=A1',
    "a;=A1",
    "a\n+A1",
    "a\r-A1",
  ];
  for (const text of texts) {
    const cells = toCsv([[text]])
      .slice(1)
      .split(/[,;\t\r\n]/);
    expect(
      cells.filter((cell) => /^[\s"\u200b]*[=+\-@＝]/.test(cell)),
      text,
    ).toEqual([]);
  }
  expect(toCsv([['Zoë "Z", 2', 3, ": a 1 - ;"], ["=x"]])).toBe('\ufeff"Zoë ""Z"", 2",3,": a 1 - ;"\r\n"\'=x"\r\n');
});

test("an answer finds its exercise after the teacher has moved or reworded it", () => {
  const tasksOf = (title, ...words) => {
    const [lesson] = readLessons(`# ${title}\n${words.map((task) => `## Exercise\n${task}\n`).join("")}`);
    return lesson.exercises.map((exercise) => ({ lesson, exercise }));
  };
  const answers = tasksOf("Old", "Add.", "Halve.").map(({ exercise: { number, digest } }) => ({
    lesson: "Old",
    number,
    digest,
  }));
  const numbersFor = (tasks) => tasks.map((task) => matchAnswers(tasks, answers).get(task)?.number);
  expect(numbersFor(tasksOf("New", "Halve.", "Extra.", "Add."))).toEqual([2, undefined, 1]);
  expect(numbersFor(tasksOf("Old", "Add them.", "Halve."))).toEqual([1, 2]);
  expect(numbersFor(tasksOf("Old", "Extra.", "Add.", "Halve."))).toEqual([undefined, 1, 2]);
  expect(numbersFor(tasksOf("Other", "Else."))).toEqual([undefined]);
});

test("a hand-in of the wrong shape, or of a later release, is refused by name", () => {
  const sound = { version: 1, name: "A", browser: "b", handedAt: 1, answers: [] };
  expect(readHandIn(JSON.stringify(sound))).toEqual(sound);
  for (const change of [{ name: 5 }, { answers: [null] }, { answers: {} }, { handedAt: "now" }]) {
    expect(() => readHandIn(JSON.stringify({ ...sound, ...change }))).toThrow("damaged");
  }
  for (const text of ["", "null", "{"]) expect(() => readHandIn(text)).toThrow("damaged");
  expect(() => readHandIn('{"version":2}')).toThrow("newer release");
});
