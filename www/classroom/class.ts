// The Class panel: takes hand-ins, and shows the class's results.
import "./class.css";
import { loadFormats } from "../formats/load";
import { courseOf, isLessonFile, loadOurs, OURS } from "../lessons/course";
import { resultOf } from "../lessons/marking";
import { withCode } from "../lessons/prose";
import { lastLinkedCourse, Roll } from "../lessons/roll";
import { followAddress } from "../links/links";
import { loadPart } from "../parts";
import type { Panel, PanelView } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { button, el, setText } from "../ui/dom";
import { download } from "../ui/download";
import { attempt, messageOf } from "../ui/notices";
import { throttled } from "../ui/throttle";
import { type Column, type CourseText, type Mark, MarkingSheet, type Row, type Table } from "../wasm/tali";
import { decisionsOf, forgetDecisions, questionView } from "./questions";
import { replay } from "./replay";
import { ClassTable } from "./table";

const SETTLE_MS = 100;
const PROGRESS_MS = 200;
/** Laying out a large table takes longer than checking many answers. */
const REDRAW_MS = 2000;
const HOW =
  "Pupils press Hand in, at the end of a lesson. Paste their links here, any number at once, or drop their files.";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The teacher's own lessons, by name: each file of the editor, all of them together, the last link's, and ours. */
async function ownCourses(playground: Playground): Promise<[string, CourseText][]> {
  const all = (await playground.workspace.files()).all();
  const files = all.filter(({ name }) => isLessonFile(name));
  const named = (name: string, texts: string[]): [string, CourseText][] => {
    try {
      return [[name, courseOf(texts, all).text]];
    } catch {
      // The editor's preview says what is wrong with it.
      return [];
    }
  };
  const texts = files.map(({ text }) => text);
  const linked = lastLinkedCourse(playground);
  const courses = files.flatMap(({ name, text }) => named(name, [text]));
  if (files.length > 1) courses.push(...named(MarkingSheet.all_files(), texts));
  if (linked) courses.push([`the link “${linked.title.replaceAll("\n", " ")}”`, linked.text]);
  return [...courses, [OURS.title.toLowerCase(), OURS.text]];
}

class ClassPanel implements PanelView {
  readonly #playground: Playground;
  readonly #roll: Roll;
  readonly #sheet: MarkingSheet;
  readonly #status = el("p", { className: "muted", role: "status" });
  readonly #progress = el("progress", { ariaLabel: "Hand-ins checked", hidden: true });
  readonly #questions = el("div", { className: "questions" });
  readonly #table = new ClassTable({
    open: (row, column, mark) => void attempt(() => this.#open(row, column, mark)),
    remove: ({ entries }) =>
      this.#remove(
        1,
        entries.flatMap((index) => this.#keys[index] ?? []),
      ),
  });
  readonly #detail = el("section", { className: "detail", ariaLabel: "Pupil's answer", hidden: true, tabIndex: 0 });
  readonly #csv = button("Download CSV", () => this.#download());
  readonly #clear = button("Clear", () => this.#remove(this.#rowCount, this.#keys));
  readonly #refresh = throttled(SETTLE_MS, () => void attempt(() => this.#mark()));
  #courses: [string, CourseText][] = [];
  /** Those of the records that the table shows, in the sheet's order. */
  #keys: string[] = [];
  #rowCount = 0;
  /** There is one while answers are being checked. */
  #checking?: AbortController;
  /** Download was pressed while answers were being checked. */
  #downloadsNext = false;
  /** A pupil's answer is in the machine, in place of the teacher's drive. */
  #isReplaying = false;
  #stopWatchingFiles?: () => void;
  /** These have made room for the table, and come back when it closes. */
  readonly #displaced = new Set<Panel>();

  constructor(body: HTMLElement, playground: Playground, roll: Roll) {
    [this.#playground, this.#roll, this.#sheet] = [playground, roll, new MarkingSheet(playground.forth)];
    body.append(
      el("div", { className: "bar" }, ...this.#intake(body), this.#csv, this.#clear),
      el("div", { className: "bar" }, this.#progress, this.#status),
      this.#questions,
      el("div", { className: "columns" }, el("div", { className: "results" }, this.#table.element), this.#detail),
    );
    roll.on("change", this.#refresh);
    playground.on("mode", () => {
      [this.#isReplaying, this.#detail.hidden] = [false, true];
      // A lesson's link may be about to open.
      this.#refresh();
    });
    playground.workspace.on("drive", () => this.#isReplaying || this.#refresh());
  }

  opened(): void {
    this.#makeRoom();
    this.#refresh();
  }

  closed(): void {
    this.#checking?.abort();
    [this.#checking, this.#downloadsNext] = [undefined, false];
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
    const take = (): Promise<void> =>
      attempt(() => {
        if (links.value.trim()) this.#roll.add(MarkingSheet.records_in(links.value));
        links.value = "";
      });
    // Text that is typed key by key is taken at Enter.
    links.oninput = (event) => {
      const { inputType, data, isComposing } = event as InputEvent;
      const isTyping = inputType?.startsWith("delete") || (data?.length === 1 && inputType !== "insertFromPaste");
      if (!isTyping && !isComposing) void take();
    };
    links.onchange = take;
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
    const { checkFileSize } = await loadFormats();
    const records: string[] = [];
    for (const file of files) {
      try {
        checkFileSize(file.name, file.size);
        records.push(...MarkingSheet.records_in_file(file.name, new Uint8Array(await file.arrayBuffer())));
      } catch (error) {
        records.push(MarkingSheet.unreadable_record(file.name, messageOf(error)));
      }
    }
    this.#roll.add(records);
  }

  #remove(rows: number, keys: string[]): void {
    const actions = [{ label: "Undo", run: this.#roll.remove(keys) }];
    if (this.#roll.records().length === 0) forgetDecisions(this.#playground);
    this.#playground.notify({ id: "class", text: `${counted(rows, "row")} taken off the table.`, actions });
  }

  async #findCourses(): Promise<void> {
    const files = await this.#playground.workspace.files();
    this.#stopWatchingFiles?.();
    this.#stopWatchingFiles = files.on("change", () => this.#refresh());
    this.#courses = await ownCourses(this.#playground);
  }

  async #mark(): Promise<void> {
    if (!this.#playground.panel("class")?.isOpen) return;
    if (!this.#isReplaying) await this.#findCourses();
    this.#checking?.abort();
    const checking = new AbortController();
    const records = this.#roll.records();
    [this.#checking, this.#keys] = [checking, records.map(([key]) => key)];
    for (const [name, course] of this.#courses) this.#sheet.offer_course(name, course);
    const job = this.#sheet.mark(
      records.map(([, record]) => record),
      decisionsOf(this.#playground),
    );
    this.#draw();
    this.#showProgress();
    const timers = [setInterval(() => this.#showProgress(), PROGRESS_MS), setInterval(() => this.#draw(), REDRAW_MS)];
    try {
      if (await resultOf(job, checking.signal)) this.#finish(this.#draw());
    } catch (error) {
      setText(this.#status, `Checking has stopped. ${messageOf(error)}`);
      throw error;
    } finally {
      timers.forEach(clearInterval);
    }
  }

  #showProgress(): void {
    const [value = 0, max = 0] = this.#sheet.progress();
    if (!this.#checking) return;
    Object.assign(this.#progress, { value, max: max || 1, hidden: false });
    // A screen reader has the bar, and need not hear each number.
    this.#status.ariaBusy = "true";
    setText(this.#status, `Checking… ${value} of ${max}`);
  }

  #draw(): Table {
    const table = this.#sheet.table();
    this.#table.draw(table);
    this.#rowCount = table.rows.length;
    this.#csv.disabled = this.#clear.disabled = table.rows.length === 0;
    const asked = JSON.stringify(table.questions);
    if (this.#questions.dataset.asked !== asked) {
      this.#questions.dataset.asked = asked;
      this.#questions.replaceChildren(
        ...table.questions.map((it) => questionView(this.#playground, it, this.#refresh)),
      );
    }
    return table;
  }

  #finish({ rows, courses, columns }: Table): void {
    const unread = rows.filter(({ isUnreadable }) => isUnreadable).length;
    const waiting = rows.filter(({ problem }) => problem).length - unread;
    const sentences = [
      `${counted(rows.length - unread - waiting, "pupil")} checked.`,
      unread > 0 && `${counted(unread, "link")} could not be read.`,
      waiting > 0 && `${counted(waiting, "pupil")} cannot be marked in full until you choose below.`,
      columns.length > 0 && `Marked against ${courses.join(" and ")}. Press a mark to step through that answer.`,
    ];
    setText(this.#status, rows.length > 0 ? sentences.filter(Boolean).join(" ") : HOW);
    [this.#checking, this.#progress.hidden, this.#status.ariaBusy] = [undefined, true, "false"];
    if (this.#downloadsNext) this.#download();
  }

  #download(): void {
    this.#downloadsNext = this.#checking !== undefined;
    if (!this.#downloadsNext) download("class.csv", this.#sheet.csv());
  }

  async #open(row: Row, column: Column, mark: Mark): Promise<void> {
    const job = mark.score === "waiting" ? undefined : this.#sheet.replay(mark.paper, mark.exercise);
    if (!job) return;
    const exercise = `${column.lesson} ${column.number}`;
    const verdict = mark.message || (mark.score === "right" ? "It passes every test." : "It runs, and has no tests.");
    const heading = el("h3", {}, el("bdi", {}, row.name), `: ${exercise}`);
    this.#detail.replaceChildren(
      heading,
      el("pre", {}, mark.answer),
      el("p", {}, ...withCode(verdict)),
      el("p", { className: "muted" }, "The console and the editor have this answer now. Your own files are safe."),
      button("Back to my own Forth", () => followAddress(this.#playground)),
    );
    [this.#isReplaying, this.#detail.hidden] = [true, false];
    this.#makeRoom();
    const replayed = await resultOf(job);
    const isCurrent = heading.isConnected && this.#isReplaying;
    if (!replayed || !isCurrent) return;
    await replay(this.#playground, replayed, `${row.name}: ${exercise}`, mark.answer);
    this.#detail.scrollIntoView({ block: "nearest" });
  }
}

export default async function classPanel(body: HTMLElement, playground: Playground): Promise<PanelView> {
  const [roll] = await Promise.all([Roll.of(playground), loadOurs(), loadPart("marking")]);
  return new ClassPanel(body, playground, roll);
}
