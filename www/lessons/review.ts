// Tries a lesson for its author: do the examples print what they show, and do the solutions pass?
import type { Tools } from "../wasm/tali";
import { quote, trouble } from "./check";
import { type Course, examplesFor } from "./course";
import type { Problem } from "./fences";
import { earlierAnswers, FreshJudge, setStage, supportFrom, type Task, tidyAnswer } from "./judge";
import { examplesBefore, type Lesson, textOf } from "./lesson";
import { Sandbox, visible, wentWrong } from "./sandbox";

async function reviewExamples(tools: Tools, course: Course, lesson: Lesson): Promise<Problem[]> {
  const problems: Problem[] = [];
  const examples = examplesBefore(lesson);
  let sandbox = new Sandbox(tools.fresh_trial(), course.files);
  try {
    const fromEarlierLessons = examplesFor(examples.map(textOf).join("\n"), course, lesson, examples[0], () => false);
    await setStage(sandbox, fromEarlierLessons, "");
    for (const { exchanges } of examples) {
      for (const exchange of exchanges) {
        const { line, typed, printed: expected } = exchange;
        const result = await sandbox.type(tidyAnswer(typed));
        const printed = visible(result.printed);
        const isLeftOpen = result.ending === "compiling" && exchange === exchanges.at(-1);
        const isCutShort = wentWrong(result) && result.ending !== "failed";
        // An example may be meant to fail, if it shows the message, or to run until it is stopped.
        if (isLeftOpen || (expected ? isCutShort : result.ending === "failed")) {
          problems.push({ line, text: trouble(quote(typed), result) ?? "" });
        } else if (expected && printed !== expected) {
          problems.push({ line, text: `${quote(typed)} prints ${quote(printed)}, and not ${quote(expected)}.` });
        }
        if (!isCutShort && !isLeftOpen) continue;
        const stuck = sandbox;
        sandbox = stuck.copy();
        stuck.free();
        break;
      }
    }
  } finally {
    sandbox.free();
  }
  return problems;
}

async function reviewExercise(judge: FreshJudge, task: Task): Promise<Problem[]> {
  const { exercise } = task;
  const { line, number, cases, solution } = exercise;
  if (cases.length === 0)
    return [{ line, text: `Exercise ${number} has no tests. Put them in a \`forth-checks\` fence.` }];
  const solutions = earlierAnswers(task, (earlier) => earlier.exercise.solution ?? "");
  const faultOf = (text: string) => judge.judge(task, { text, support: supportFrom(solutions, exercise, text) });
  if (!(await faultOf(""))) return [{ line, text: `Exercise ${number} is passed by an empty answer.` }];
  const fault = solution === undefined ? undefined : await faultOf(tidyAnswer(solution));
  return fault
    ? [{ line: fault.test?.line ?? line, text: `The solution to exercise ${number} fails. ${fault.message}` }]
    : [];
}

/** In the order of their lines. */
export async function review(tools: Tools, course: Course, lesson: Lesson): Promise<Problem[]> {
  const problems = [...lesson.problems, ...(await reviewExamples(tools, course, lesson))];
  const judge = new FreshJudge(tools);
  try {
    for (const exercise of lesson.exercises)
      problems.push(...(await reviewExercise(judge, { course, lesson, exercise })));
  } finally {
    judge.free();
  }
  return problems.sort((a, b) => a.line - b.line);
}
