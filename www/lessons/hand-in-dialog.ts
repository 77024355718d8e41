// Hand in: one link or file with the pupil's name and all their answers to the course.
import { encodeLink, longLink } from "../formats/formats";
import { loadLinkWriter } from "../formats/load";
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { newName } from "../storage/database";
import { copyText } from "../ui/clipboard";
import { showDialog } from "../ui/dialog";
import { button, el, setText } from "../ui/dom";
import { download } from "../ui/download";
import { messageOf } from "../ui/notices";
import { answerTo, ownSources } from "./answering";
import { type Course, keyOf } from "./course";
import { type HandedAnswer, type HandIn, LONGEST_NAME } from "./hand-in";
import { FreshJudge, type Task, tasksOf } from "./judge";
import type { Progress } from "./progress";

interface CheckedAnswer {
  task: Task;
  answer: HandedAnswer;
  /** On a fresh Forth, which is what the teacher will see. */
  passes: boolean;
}

async function gather(playground: Playground, course: Course, progress: Progress): Promise<CheckedAnswer[]> {
  const judge = new FreshJudge(await playground.loadTools());
  const elsewhere = await ownSources(playground);
  const checked: CheckedAnswer[] = [];
  try {
    for (const task of tasksOf(course)) {
      const { lesson, exercise } = task;
      const key = keyOf(lesson, exercise);
      const { text, support } = answerTo(task, progress, [...elsewhere, progress.support(key)]);
      if (!text && !progress.support(key) && !progress.isSolved(key)) continue;
      const answer = { lesson: lesson.title, number: exercise.number, digest: exercise.digest, text, support };
      checked.push({ task, answer, passes: !(await judge.judge(task, answer)) });
    }
  } finally {
    judge.free();
  }
  return checked;
}

function summary(checked: CheckedAnswer[], course: Course, progress: Progress): HTMLElement[] {
  const failing = checked.filter(({ passes }) => !passes);
  const names = failing.map(({ answer }) => `${answer.lesson} ${answer.number}`).join("; ");
  const passedOnce = failing.some(({ task }) => progress.isSolved(keyOf(task.lesson, task.exercise)));
  const total = tasksOf(course).length;
  const lines = [
    `You have answered ${total === 1 ? "the exercise" : `${checked.length} of ${total} exercises`}.`,
    names && `These do not pass yet: ${names}.`,
    passedOnce && "If Check passes one of those, put all the words that it needs in its box.",
  ];
  return lines.flatMap((line) => (line ? el("p", {}, line) : []));
}

export async function showHandIn(playground: Playground, course: Course, progress: Progress): Promise<void> {
  const [checked] = await Promise.all([gather(playground, course, progress), loadLinkWriter()]);
  if (checked.length === 0) throw new Error("There is nothing to hand in yet. Answer an exercise first.");
  const browser = recall(playground, "pupil") ?? newName();
  remember(playground, "pupil", browser);

  const name = el("input", {
    value: recall(playground, "pupil name") ?? "",
    maxLength: LONGEST_NAME,
    autocomplete: "name",
  });
  const link = el("input", { readOnly: true, ariaLabel: "Link", onfocus: () => link.select() });
  const remark = el("p", { className: "muted", role: "status" });
  const copyLink = (): Promise<void> =>
    copyText(link.value).then(
      () => setText(copy, "Copied"),
      (error: unknown) => setText(remark, messageOf(error)),
    );
  const copy = button("Copy the link", copyLink, "primary");
  const save = button("Download as a file", () => {
    const fileName = name.value.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
    download(
      `answers-${fileName}.txt`,
      `Answers from Tali Playground. Drop this file on the Class panel.\n\n${link.value}\n`,
    );
  });

  const makeLink = (): string => {
    if (!name.value.trim()) throw new Error("Type your name first.");
    const answers = checked.map(({ answer }) => answer);
    const handIn: HandIn = { version: 1, name: name.value.trim(), browser, handedAt: Date.now(), answers };
    const fragment = encodeLink({ screens: [], mode: {}, fields: { answers: JSON.stringify(handIn) } });
    return `${location.href.replace(/[?#].*/, "")}#${fragment}`;
  };
  const update = (): void => {
    remember(playground, "pupil name", name.value);
    try {
      link.value = makeLink();
      const isLong = link.value.length > longLink();
      setText(
        remark,
        isLong ? "Chat programs may cut a link this long, so send the file." : "Send either one to your teacher.",
      );
    } catch (error) {
      link.value = "";
      setText(remark, messageOf(error));
    }
    setText(copy, "Copy the link");
    copy.disabled = save.disabled = link.value === "";
  };
  name.oninput = update;
  update();
  const buttons = el("div", { className: "buttons" }, save, copy);
  showDialog(
    "Hand in",
    ...summary(checked, course, progress),
    el("label", {}, "Your name", name),
    link,
    remark,
    buttons,
  ).classList.add("hand-in");
  name.focus();
}
