// The reading of a lesson's Markdown. These tests need no browser.
import { expect, test } from "@playwright/test";
import { checksIn, exchangesIn, wantsPhrase } from "../../www/lessons/fences";
import { readLessons } from "../../www/lessons/lesson";
import { loadFormatsInNode } from "./wasm-in-node";

test.beforeAll(loadFormatsInNode);

const fence = (language, text) => `\`\`\`${language}\n${text}\n\`\`\`\n`;
const checks = (text, problems = []) => checksIn(text, 1, problems);

test("a hint and a solution may be absent, and a file may be saved in any usual way", () => {
  const text = `# Twice\n\nText.\n\n## Exercise\n\nDo it.\n\n${fence("forth-checks", "2 twice -> 4")}`;
  for (const saved of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`, text.trimEnd()]) {
    const [{ title, exercises }, ...others] = readLessons(saved);
    expect([title, others, exercises.length]).toEqual(["Twice", [], 1]);
    expect(exercises[0]).toMatchObject({
      hint: [],
      explanation: [],
      cases: [{ line: 10, typed: "2 twice", stack: [4] }],
    });
  }
});

test("headings begin lessons, exercises and plain sections", () => {
  const test = fence("forth-checks", "x -> 1");
  const lessons = readLessons(
    `# One\n## Why\n## Exercises\n### Cube\n${test}#### Hint\nh\n### Exercise 2: Sum\n#### Rules\n${test}## After\n` +
      `# Solutions of equations\n${test}`,
  );
  const outline = ({ title, parts }) => [
    title,
    ...parts.map((part) => part.token?.text ?? `${part.number}:${part.title}`),
  ];
  expect(lessons.map(outline)).toEqual([
    ["One", "Why", "Exercises", "1:Cube", "2:Sum", "After"],
    ["Solutions of equations", "1:"],
  ]);
});

test("checks take numbers as Forth writes them, plain keys for the signs, advice and rules", () => {
  const { cases, rules } = checks(
    "\\ Why.\n1 ... -> $FF 65535 true %11 -2 'a'\ns\" a -> b ... =>\" f => c\n=> d\nuses: do",
  );
  expect(cases).toMatchObject([
    { typed: "1 …", stack: [255, -1, -1, 3, -2, 97], advice: "Why." },
    { typed: 's" a -> b ... =>" f', stack: [], printed: "c\nd", advice: undefined },
  ]);
  expect(rules).toMatchObject([{ isWanted: true, words: "do" }]);
  expect(wantsPhrase(checks('s" wait…" type ⇒ wait…'))).toBe(false);
  expect(exchangesIn("1 . ⇒ 1\n\n2", 5)).toMatchObject([{ line: 5, printed: "1" }, { line: 7 }]);
  const problems = [];
  checks("f -> 70000\nf -> 1O", problems);
  expect(problems.map(({ line }) => line)).toEqual([1, 2]);
});

test("checks that a word processor has changed are tidied as examples are", () => {
  const problems = [];
  const { cases, rules } = checks("–3 ‘ f g –> –3 ‘a’\n.” a -> “b” c” —> ⇒ a -> “b” c\nuses: [‘]", problems);
  expect(cases).toMatchObject([
    { typed: "-3 ' f g", stack: [-3, 97] },
    { typed: '." a -> “b” c"', stack: [], printed: "a -> “b” c" },
  ]);
  expect([rules[0].words, problems]).toEqual(["[']", []]);
});

test("a solution's heading counts, whatever space follows its marks", () => {
  for (const space of ["\u00a0", "\u202f ", "\u200b", ""]) {
    const text = `# T\n## Exercise\n${fence("forth-checks", "f -> 1")}##${space}Solution\n\nSECRET\n`;
    expect(readLessons(text)[0].withoutSolutions).not.toContain("SECRET");
  }
});

test("text past a limit is refused by name", () => {
  expect(() => readLessons("x".repeat(300_000))).toThrow("at most 262,144");
  for (const nest of ["> ", "- "]) expect(() => readLessons(`${nest.repeat(5000)}x`)).toThrow("nested");
});

test("whatever the mix of sections, leaving out the solutions removes them and nothing else", () => {
  let seed = 17;
  const pick = (choices) => {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
    return choices[(seed >>> 16) % choices.length];
  };
  const TEXT = [
    "Some *words*.\n",
    "- a\n- b\n",
    "> q\n",
    "<div>\n",
    "[a]: b\n",
    fence("forth-session", "1 . ⇒ 1"),
    "a | b\n-|-\n",
  ];
  const SECRET = ["SECRET\n", fence("forth", "SECRET"), "    SECRET\n", `#### SECRET\n\n${fence("", "# SECRET")}`];
  const some = (choices) => Array.from({ length: pick([0, 1, 3]) }, () => pick(choices)).join("\n");
  const exercise = () => [
    `${pick(["## Exercise", "## exercise 2: B", "## Task", "Exercise\n---"])}\n`,
    some(TEXT),
    fence("forth-checks", "f -> 1"),
    pick(["", `## Hint\n\n${some(TEXT)}`]),
    pick(["", `${pick(["## Solution", "### Solutions", "## **Solution** 1"])}\n\n${some(SECRET)}`]),
  ];
  const shape = (lessons) =>
    lessons.map(({ title, exercises }) => [title, exercises.map((it) => [it.digest, it.cases.length, it.hint.length])]);
  for (let round = 0; round < 100; round++) {
    const counts = [pick([1, 2, 3]), pick([0, 1, 2])];
    const text = counts
      .flatMap((count) => ["# Title\n", some(TEXT), ...Array.from({ length: count }, exercise).flat()])
      .join("\n");
    const lessons = readLessons(text);
    expect(
      lessons.map(({ exercises }) => exercises.length),
      text,
    ).toEqual(counts);
    const bare = lessons.map(({ withoutSolutions }) => withoutSolutions).join("\n");
    expect(bare, text).not.toContain("SECRET");
    expect(shape(readLessons(bare)), text).toEqual(shape(lessons));
  }
});
