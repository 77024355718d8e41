// While the editor shows a Markdown file, the lessons panel shows it as a pupil would see it, and tries it.

import type { Extension } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { showInEditor } from "../files/source-id";
import type { Playground } from "../shell/playground";
import { button, el } from "../ui/dom";
import { attempt, messageOf } from "../ui/notices";
import type { Lesson, Problem } from "../wasm/tali";
import { type Course, courseOf, exercisesOf, loadReader } from "./course";
import { markingOf, resultOf } from "./marking";
import { withCode } from "./prose";
import { authorsReport, shown } from "./shown";

/** After the last key. */
const PAUSE_MS = 250;
const MOST_LISTED = 20;

function lessonAt({ lessons }: Course, { state }: EditorView): Lesson | undefined {
  const { number } = state.doc.lineAt(state.selection.main.head);
  return lessons.findLast(({ line }) => line <= number) ?? lessons[0];
}

class Preview {
  readonly #playground: Playground;
  readonly #name: string;
  #pause?: number;
  #course?: Course;
  #reviewing = new AbortController();

  constructor(playground: Playground, name: string, view: EditorView) {
    [this.#playground, this.#name] = [playground, name];
    // On a phone the author keeps the editor in sight.
    void attempt(async () => {
      await this.#show(view);
      await playground.panel("lessons")?.open({ behind: true });
    });
  }

  update({ docChanged, selectionSet, view }: ViewUpdate): void {
    if (docChanged) {
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => attempt(() => this.#show(view)), PAUSE_MS);
    } else if (selectionSet && this.#course) {
      const lesson = lessonAt(this.#course, view);
      if (lesson !== shown.lesson) shown.set(this.#course, lesson);
    }
  }

  destroy(): void {
    clearTimeout(this.#pause);
  }

  async #show(view: EditorView): Promise<void> {
    const playground = this.#playground;
    const [files] = await Promise.all([playground.workspace.files(), loadReader()]);
    this.#reviewing.abort();
    this.#reviewing = new AbortController();
    const { signal } = this.#reviewing;
    let course = courseOf([]);
    const problems: Problem[] = [];
    try {
      course = courseOf([view.state.doc.toString()], files.all());
    } catch (error) {
      problems.push({ line: 1, text: messageOf(error) });
    }
    this.#course = course;
    shown.set(course, lessonAt(course, view));
    authorsReport.ariaBusy = "true";
    const found = await resultOf((await markingOf(playground, course)).review(), signal);
    if (found && shown.course === course) this.#report(course, [...problems, ...found]);
  }

  #report({ lessons }: Course, problems: Problem[]): void {
    const item = ({ line, text }: Problem): HTMLElement => {
      const goThere = () =>
        showInEditor(this.#playground, this.#name, { source: this.#name, row: line - 1, offset: 0, length: 0 });
      return el(
        "li",
        {},
        button(`Line ${line}`, () => attempt(goThere), "link"),
        ": ",
        ...withCode(text),
      );
    };
    const untried = lessons.flatMap(exercisesOf).filter(({ solution }) => solution === undefined).length;
    const allWell = `Every example and solution works.${untried > 0 ? ` Exercises with no solution to try: ${untried}.` : ""}`;
    const more = problems.length > MOST_LISTED ? ` These are the first ${MOST_LISTED} problems.` : "";
    authorsReport.replaceChildren(
      el("p", {}, `Preview of ${this.#name}. ${problems.length === 0 && lessons.length > 0 ? allWell : more}`),
      problems.length > 0 ? el("ul", {}, ...problems.slice(0, MOST_LISTED).map(item)) : "",
    );
    authorsReport.ariaBusy = "false";
  }
}

export function preview({ playground, name = "" }: { playground: Playground; name?: string }): Extension {
  return ViewPlugin.define((view) => new Preview(playground, name, view));
}
