// Hand in: one link or file with the pupil's name and all their answers to the course.
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { recall, remember } from "../shell/preferences";
import { newName } from "../storage/database";
import { copyText } from "../ui/clipboard";
import { showDialog } from "../ui/dialog";
import { button, el, setText } from "../ui/dom";
import { download } from "../ui/download";
import { attempt, messageOf } from "../ui/notices";
import type { Lesson } from "../wasm/tali";
import { PUPIL_ID, PUPIL_NAME } from "./afresh";
import { COPY_LABEL, check, takeLoan } from "./answering";
import { type Course, keyOf, type Task, tasksOf } from "./course";
import { markingOf } from "./marking";
import type { Progress } from "./progress";
import { withCode } from "./prose";

const LONGEST_NAME = 100;

const nameOf = ({ lesson, exercise }: Task): string => `${lesson.title} ${exercise.number}`;

/** What the teacher will see, and what is not in the boxes yet. `changed` is called once something has been copied. */
async function summary(
  playground: Playground,
  progress: Progress,
  course: Course,
  inSight: Lesson,
  changed: () => unknown,
): Promise<HTMLElement[]> {
  const all = tasksOf(course);
  const tasks = all.filter((task) => task.lesson === inSight || progress.hasBegun(keyOf(task)));
  const verdicts = await check(playground, progress, course, tasks);
  const answered = tasks.filter((task) => progress.answer(keyOf(task)).trim());
  const failing = answered.filter((task) => verdicts[tasks.indexOf(task)]?.fault);
  const loans = tasks.flatMap((task, index) => {
    const verdict = verdicts[index];
    if (!verdict?.loan) return [];
    const copy = (): Promise<unknown> => takeLoan(playground, progress, task).then(changed);
    const names = withCode(verdict.borrowed.map((name) => `\`${name}\``).join(", "));
    const lack = [`${nameOf(task)} lacks `, ...names, ", from your console or editor. "];
    const copyButton = button(COPY_LABEL, () => attempt(copy));
    return el("p", { className: "warning" }, ...lack, copyButton);
  });
  if (answered.length + loans.length === 0)
    throw new Error("There is nothing to hand in yet. Answer an exercise first.");
  const count =
    all.length === 1 && answered.length === 1 ? "the exercise" : `${answered.length} of ${all.length} exercises`;
  const lines = [
    `You have answered ${count}.`,
    failing.length > 0 && `These do not pass yet: ${failing.map(nameOf).join("; ")}.`,
  ];
  return [...lines.flatMap((line) => (line ? el("p", {}, line) : [])), ...loans];
}

export async function showHandIn(
  playground: Playground,
  progress: Progress,
  course: Course,
  inSight: Lesson,
): Promise<void> {
  const findings = el("div", { role: "status" });
  const review = async (): Promise<void> => {
    const changed = (): Promise<void> => {
      update();
      name.focus();
      return review();
    };
    findings.replaceChildren(...(await summary(playground, progress, course, inSight, changed)));
  };
  const [marking, { longLink }] = await Promise.all([markingOf(playground, course), loadFormats(), review()]);
  if (document.querySelector("dialog.hand-in[open]")) return;
  const browser = recall(playground, PUPIL_ID) || newName();
  remember(playground, PUPIL_ID, browser);

  const name = el("input", {
    value: recall(playground, PUPIL_NAME) ?? "",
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
    const boxes = progress.boxesOf(course);
    if (!boxes.some((box) => box.trim())) throw new Error("The answer boxes are empty.");
    if (!name.value.trim()) throw new Error("Type your name first.");
    return `${location.href.replace(/[?#].*/, "")}#${marking.hand_in(boxes, name.value, browser)}`;
  };
  const update = (): void => {
    remember(playground, PUPIL_NAME, name.value);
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
  showDialog("Hand in", findings, el("label", {}, "Your name", name), link, remark, buttons).classList.add("hand-in");
  name.focus();
}
