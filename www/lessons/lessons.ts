// The lessons panel: one lesson at a time, and a way to the others.
import "./lessons.css";
import type { PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { example } from "./example";
import { exercise } from "./exercise";
import { type Exchange, exchangesIn, type Lesson, readLesson } from "./lesson";
import { Progress } from "./progress";
import { prose } from "./prose";

const files = import.meta.glob<string>("./text/*.md", { query: "?raw", import: "default", eager: true });
const lessons = Object.entries(files).map(([path, markdown]) => readLesson(path, markdown));

function lessonText(playground: Playground, lesson: Lesson): (Node | string)[] {
  const earlier: Exchange[] = [];
  return lesson.text.map((token) => {
    if (token.type !== "code") return prose(token);
    const exchanges = exchangesIn(token.text);
    const element = example(playground, exchanges, [...earlier]);
    earlier.push(...exchanges);
    return element;
  });
}

export default async function lessonsPanel(body: HTMLElement, playground: Playground): Promise<PanelView> {
  const progress = await Progress.load(playground);
  const chooser = el("select", { ariaLabel: "Lesson" }, ...lessons.map(() => el("option")));
  const article = el("article");
  body.previousElementSibling?.querySelector("h2")?.after(chooser);
  body.append(article);

  const markProgress = (): void => {
    lessons.forEach(({ id, title }, index) => {
      chooser.options[index]?.replaceChildren(`${index + 1}. ${title}${progress.isSolved(id) ? " ✓" : ""}`);
    });
  };

  const ending = (index: number): HTMLElement => {
    const next = lessons[index + 1];
    if (!next) return el("p", {}, "That was the last lesson. The Examples menu has whole programs to read and change.");
    return button(`Next: ${next.title} →`, () => show(index + 1)?.focus(), "next");
  };

  /** Returns the lesson's heading. */
  const show = (index: number): HTMLElement | undefined => {
    const lesson = lessons[index];
    if (!lesson) return undefined;
    const heading = el("h3", { tabIndex: -1 }, lesson.title);
    const task = exercise(playground, lesson, progress, markProgress);
    article.replaceChildren(heading, ...lessonText(playground, lesson), task, ending(index));
    progress.current = lesson.id;
    chooser.selectedIndex = index;
    body.scrollTop = 0;
    return heading;
  };

  chooser.onchange = () => show(chooser.selectedIndex);
  const remembered = lessons.findIndex(({ id }) => id === progress.current);
  show(Math.max(0, remembered));
  return { opened: markProgress };
}
