// The Class panel: takes hand-ins, and shows the class's results.
import "./class.css";
import { checkFileSize, decodeHandIn } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { type Course, courseOf, isLessonFile, loadOurs, OURS } from "../lessons/course";
import { withCode } from "../lessons/prose";
import { Roll, type Row } from "../lessons/roll";
import { shown } from "../lessons/shown";
import { followAddress } from "../links/links";
import type { Panel, PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el, setText } from "../ui/dom";
import { download } from "../ui/download";
import { attempt, messageOf } from "../ui/notices";
import { throttled } from "../ui/throttle";
import { toCsv } from "./csv";
import { blankSheet, type Mark, markSheet, rowsOf, type Sheet, wholeOf } from "./marking";
import { replay } from "./replay";
import { ClassTable } from "./table";

const SETTLE_MS = 100;
/** Laying out a large table takes longer than checking many answers. */
const REDRAW_MS = 1000;
const HOW =
  "Pupils press Hand in, at the end of a lesson. Paste their links here, any number at once, or drop their files.";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The teacher's own lessons: those of the open link, each file of the editor, all the files together, and ours. */
async function ownCourses({ workspace }: Playground): Promise<Course[]> {
  const all = (await workspace.files()).all();
  const files = all.filter(({ name }) => isLessonFile(name));
  const titled = (title: string, texts: string[]): Course[] => {
    try {
      return [{ ...courseOf("preview", texts, all), title }];
    } catch {
      // The editor's preview says what is wrong with it.
      return [];
    }
  };
  return [
    ...files.flatMap(({ name, text }) => titled(name, [text])),
    ...(files.length > 1
      ? titled(
          "All my lesson files",
          files.map(({ text }) => text),
        )
      : []),
    ...(shown.course.kind === "link" ? [shown.course] : []),
    OURS,
  ];
}

class ClassPanel implements PanelView {
  readonly #playground: Playground;
  readonly #roll: Roll;
  readonly #chooser = el("select", { ariaLabel: "Lesson to check against" });
  readonly #status = el("p", { className: "muted", role: "status" });
  readonly #scroller = el("div", { className: "results" });
  readonly #detail = el("section", { className: "detail", ariaLabel: "Pupil's answer", hidden: true, tabIndex: 0 });
  readonly #csv = button("Download CSV", () => this.#download());
  readonly #clear = button("Clear", () => this.#remove(this.#roll.rows()));
  readonly #refresh = throttled(SETTLE_MS, () => void attempt(() => this.#mark()));
  #courses: Course[] = [OURS];
  /** The title of the course that the teacher chose. Until then it is the one that has most of the answers. */
  #chosen?: string;
  #sheet?: Sheet;
  #isChecking = false;
  /** Download was pressed while answers were being checked. */
  #downloadsNext = false;
  /** A pupil's answer is in the machine, in place of the teacher's drive. */
  #isReplaying = false;
  #stopWatchingFiles?: () => void;
  /** These have made room for the table, and come back when it closes. */
  readonly #displaced = new Set<Panel>();

  constructor(body: HTMLElement, playground: Playground, roll: Roll) {
    [this.#playground, this.#roll] = [playground, roll];
    const against = el("label", {}, "Against ", this.#chooser);
    body.append(el("div", { className: "bar" }, ...this.#intake(body), against, this.#csv, this.#clear), this.#status);
    body.append(el("div", { className: "columns" }, this.#scroller, this.#detail));
    this.#chooser.onchange = () => {
      this.#chosen = this.#courses[this.#chooser.selectedIndex]?.title;
      this.#refresh();
    };
    roll.on("change", this.#refresh);
    playground.on("mode", () => {
      [this.#isReplaying, this.#detail.hidden] = [false, true];
    });
  }

  opened(): void {
    this.#makeRoom();
    this.#refresh();
  }

  closed(): void {
    [this.#sheet, this.#downloadsNext] = [undefined, false];
    void attempt(async () => {
      if (this.#isReplaying) await followAddress(this.#playground);
      const panels = [...this.#displaced];
      this.#displaced.clear();
      for (const panel of panels) await panel.open();
    });
  }

  #makeRoom(): void {
    for (const id of ["editor", "lessons"]) {
      const panel = this.#playground.panel(id);
      if (panel?.isOpen) this.#displaced.add(panel);
      panel?.close();
    }
  }

  #intake(body: HTMLElement): HTMLElement[] {
    const links = el("textarea", { ariaLabel: "Pupils' links", placeholder: "Paste pupils' links here", rows: 1 });
    links.oninput = () =>
      attempt(() => {
        if (this.#roll.addLinksIn(links.value) > 0) links.value = "";
        else if (links.value.length > 20) setText(this.#status, "There is no link from Hand in there.");
      });
    const picker = el("input", { type: "file", multiple: true, hidden: true });
    picker.onchange = () =>
      attempt(() => this.#addFiles([...(picker.files ?? [])])).then(() => {
        picker.value = "";
      });
    // Anywhere else on the page, a dropped file is opened in the editor.
    for (const type of ["dragenter", "dragover", "drop"] as const) {
      body.parentElement?.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        document.body.classList.remove("dropping");
        const files = [...event.dataTransfer.files];
        if (type === "drop") void attempt(() => this.#addFiles(files));
      });
    }
    return [links, picker, button("Add files", () => picker.click())];
  }

  async #addFiles(files: File[]): Promise<void> {
    for (const file of files) {
      try {
        checkFileSize(file.name, file.size);
        const text = decodeHandIn(new Uint8Array(await file.arrayBuffer()));
        if (this.#roll.addLinksIn(text, file.name) === 0) throw new Error("This file holds no link from Hand in.");
      } catch (error) {
        this.#roll.addUnreadable(file.name, messageOf(error));
      }
    }
  }

  #remove(rows: Row[]): void {
    const actions = [{ label: "Undo", run: this.#roll.remove(rows) }];
    this.#playground.notify({ id: "class", text: `${counted(rows.length, "row")} taken off the table.`, actions });
  }

  async #mark(): Promise<void> {
    const playground = this.#playground;
    if (!playground.panel("class")?.isOpen) return;
    if (!this.#isReplaying) {
      this.#courses = await ownCourses(playground);
      const files = await playground.workspace.files();
      this.#stopWatchingFiles?.();
      this.#stopWatchingFiles = files.on("change", (names) => names.some(isLessonFile) && this.#refresh());
    }
    const rows = this.#roll.rows();
    const sheets = this.#courses.map((course) => blankSheet(course, rows));
    const sheet =
      sheets.find(({ course }) => course.title === this.#chosen) ?? sheets.toSorted((a, b) => a.strays - b.strays)[0];
    if (!sheet) return;
    this.#sheet = sheet;
    this.#chooser.replaceChildren(...sheets.map((it) => el("option", { selected: it === sheet }, it.course.title)));
    const table = new ClassTable(sheet, {
      open: (row, mark) => void attempt(() => this.#open(row, mark)),
      remove: (row) => this.#remove([row]),
    });
    this.#scroller.replaceChildren(rows.length > 0 ? table.element : "");
    this.#csv.disabled = this.#clear.disabled = rows.length === 0;
    this.#isChecking = true;
    setText(this.#status, rows.length > 0 ? "Checking…" : HOW);
    const marked: Mark[] = [];
    const show = (): void => {
      for (const mark of marked.splice(0)) table.redraw(mark);
    };
    const showSoon = throttled(REDRAW_MS, show);
    for await (const mark of markSheet(playground.tools, sheet)) {
      if (this.#sheet !== sheet) return;
      marked.push(mark);
      showSoon();
    }
    show();
    if (rows.length > 0 && this.#sheet === sheet) this.#finish(sheet);
  }

  #finish({ lines, strays }: Sheet): void {
    const unread = lines.filter(({ row }) => "problem" in row).length;
    const sentences = [
      `${counted(lines.length - unread, "pupil")} checked.`,
      unread > 0 && `${counted(unread, "link")} could not be read.`,
      strays > 0
        ? `This lesson has no exercise for ${counted(strays, "answer")}: put the lesson in the editor, or open its link.`
        : "Press a mark to step through that answer.",
    ];
    setText(this.#status, sentences.filter(Boolean).join(" "));
    this.#isChecking = false;
    if (this.#downloadsNext) this.#download();
  }

  #download(): void {
    this.#downloadsNext = this.#isChecking;
    if (this.#sheet && !this.#isChecking) download("class.csv", toCsv(rowsOf(this.#sheet)));
  }

  async #open(row: Row, mark: Mark): Promise<void> {
    const { task, answer, fault, result } = mark;
    if (!answer || result === "waiting") return;
    this.#detail.replaceChildren(
      el("h3", {}, el("bdi", {}, row.name), `: ${task.lesson.title} ${task.exercise.number}`),
      el("pre", {}, wholeOf(answer)),
      el(
        "p",
        {},
        ...withCode(fault?.message ?? (result === "right" ? "It passes every test." : "It runs, and has no tests.")),
      ),
      button("Back to my own Forth", () => followAddress(this.#playground)),
    );
    [this.#isReplaying, this.#detail.hidden] = [true, false];
    this.#makeRoom();
    await replay(this.#playground, mark);
  }
}

export default async function classPanel(body: HTMLElement, playground: Playground): Promise<PanelView> {
  await Promise.all([loadFormats(), loadOurs()]);
  return new ClassPanel(body, playground, await Roll.of(playground));
}
