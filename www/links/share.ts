// The Share dialog: a link that has been tried, as text and as a QR code.
import "./share.css";
import { myWordsFile, programChoices } from "../files/packing";
import { type Sources, sourcesOf } from "../files/program";
import { isForth } from "../files/source-id";
import { encodeLink, flagChoices, type Link, longLink, wordsIn } from "../formats/formats";
import { loadLinkWriter } from "../formats/load";
import type { Playground } from "../shell/playground";
import { copyText } from "../ui/clipboard";
import { showDialog } from "../ui/dialog";
import { button, checkbox, el, setText } from "../ui/dom";
import { attempt, messageOf } from "../ui/notices";
import { grouped } from "../ui/numbers";
import { drawQrCode } from "./qr";
import { EmbedChoice } from "./share-embed";
import type { LessonChoice } from "./share-lesson";
import { tryLook } from "./share-look";
import { Parts } from "./share-parts";
import { previewOf, verdictOn } from "./share-preview";
import { type TriedLink, tryLink } from "./share-trial";
import { downloadWebPage } from "./web-page";

const NOTHING_YET =
  "There is nothing to share yet. Write a program in the editor, define a word, or give a line to run.";
/** The dialog opens with its link in place, unless the first trial takes longer than this. */
const PATIENCE_MS = 1500;
const TYPING_PAUSE_MS = 200;

function remarkOn(link: string, hasQrCode: boolean): [text: string, isWarning: boolean] {
  const length = `${grouped(link.length)} characters.`;
  const limit = `Some chat programs cut a link off at ${grouped(longLink())}`;
  if (link.length > longLink())
    return [`${length} ${limit}${hasQrCode ? "" : ", and no QR code holds this much"}.`, true];
  const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  return [isLocal ? `${length} Its address works on this computer only.` : length, false];
}

/** The latest typed line that calls one of these words, without any part of it that is in My words. */
function lastCall({ forth }: Playground, names: string[]): string {
  const kept = forth.my_words().split("\n").filter(Boolean);
  const typed = new TextDecoder().decode(forth.typed_history()).split("\n");
  const rests = typed.map((line) => line.slice(kept.findLast((start) => line.startsWith(start))?.length).trim());
  return rests.find((line) => wordsIn(line).some((word) => names.includes(word.toLowerCase()))) ?? "";
}

class ShareForm {
  readonly element = el("div", { className: "form" });
  readonly code = button("", () => this.element.closest("dialog")?.classList.toggle("projected"), "qr");
  readonly copy = button("Copy", () => this.#copy(), "primary");
  readonly run = el("input", { placeholder: "such as: 7 dup * .", spellcheck: false, autocapitalize: "off" });
  readonly flags: Map<string, HTMLInputElement>;
  readonly #playground: Playground;
  readonly #sources: Sources;
  readonly #parts: Parts;
  readonly #program: HTMLSelectElement;
  readonly #summary = el("p", { className: "summary" });
  readonly #link = el("input", { readOnly: true, ariaLabel: "Link", onfocus: () => this.#link.select() });
  readonly #remark = el("p", { role: "status" });
  readonly #embedding = new EmbedChoice();
  readonly #verdict = el("div", { className: "verdict", role: "alert" });
  readonly #preview = el("figure", { className: "preview" });
  readonly #addCall = button("", () => this.#setLine(`${this.run.value} ${this.call}`), "call");
  readonly #webPage = button("Download it as a web page instead", () => this.#downloadWebPage(), "call");
  readonly #look = checkbox(false, "As it looks now: the stack, the views and the stepper")[0];
  #lesson?: LessonChoice;
  /** The start of the line, for as long as the ticks have made it. */
  #loading: string;
  /** Nothing while a trial is under way. */
  #tried?: TriedLink | Error;
  /** Until the user ticks or unticks the player, the trial does. */
  #hasChosenPlayer = false;
  #trying = new AbortController();

  constructor(playground: Playground, sources: Sources) {
    this.#playground = playground;
    this.#sources = sources;
    this.#parts = new Parts(sources, myWordsFile(playground, sources.files));
    const choices = programChoices(playground, sources);
    this.#program = el("select", {}, ...choices.map(({ label, line }) => el("option", { value: line }, label)));
    this.#loading = this.#program.value;
    this.run.value = this.#loading.replaceAll("\n", " ");
    this.flags = new Map(
      flagChoices().map(({ flag, label }) => [flag, checkbox(Boolean(playground.mode[flag]), label)[0]]),
    );
    // A line that is being stepped may be all that there is to share.
    this.#look.checked = choices.length === 0 && playground.forth.stepping().paused;
    this.code.title = "Fill the screen, or go back";
    this.element.oninput = ({ target }): void => this.#changed(target);
  }

  get call(): string {
    return this.#tried instanceof Error ? "" : lastCall(this.#playground, this.#tried?.report.defined ?? []);
  }

  arrange(lesson?: LessonChoice): void {
    this.#lesson = lesson;
    this.element.append(
      lesson?.element ?? "",
      el("label", { className: "program", hidden: this.#program.length < 2 }, "Program", this.#program),
      this.#summary,
      el("div", { className: "link" }, this.#link, this.copy),
      this.#remark,
      this.#webPage,
      this.#verdict,
      this.#preview,
      el("label", { className: "run" }, "A line to run on opening", this.run),
      this.#addCall,
      this.#look.parentElement ?? "",
      ...[...this.flags.values()].flatMap((box) => box.parentElement ?? []),
      this.#embedding.element,
      this.#parts.element,
    );
    this.#draw();
  }

  async tryAgain(delayMs = 0): Promise<void> {
    this.stopTrying();
    const { signal } = this.#trying;
    this.#tried = undefined;
    this.#draw();
    if (delayMs > 0) await new Promise((resolve) => setTimeout(resolve, delayMs));
    let [tried, preview]: [TriedLink | Error | undefined, HTMLElement[]] = [undefined, []];
    try {
      const [playground, sources, parts] = [this.#playground, this.#sources, this.#parts];
      if (signal.aborted) return;
      if (this.#look.checked) tried = await tryLook(playground, sources, parts, signal);
      else tried = await tryLink(playground, sources, parts, this.run.value.trim(), signal);
      if (tried?.report.shown.trim() && (tried.look || tried.contents.run)) preview = await previewOf(tried.report);
    } catch (error) {
      tried = new Error(messageOf(error));
    }
    if (signal.aborted) return;
    // A Run or a Reset has come in between.
    if (!tried) return this.tryAgain();
    this.#tried = tried;
    this.#preview.replaceChildren(...preview);
    this.#draw();
  }

  stopTrying(): void {
    this.#trying.abort();
    this.#trying = new AbortController();
  }

  #changed(target: EventTarget | null): void {
    this.#hasChosenPlayer ||= target === this.flags.get("play");
    if (target === this.#program) {
      this.#parts.forgetWishes();
      this.#loading = this.#program.value;
      this.#setLine(this.#loading);
    } else if (target instanceof Node && this.#parts.element.contains(target)) {
      const [line, loaded] = [this.run.value, this.#loading];
      if (line.startsWith(loaded)) this.#loading = this.#parts.follow(this.#program.value);
      this.#setLine(line.startsWith(loaded) ? `${this.#loading} ${line.slice(loaded.length).trim()}` : line);
    } else if (target === this.run) void this.tryAgain(TYPING_PAUSE_MS);
    else if (target === this.#look) void this.tryAgain();
    else this.#draw();
  }

  #setLine(line: string): void {
    this.run.value = line.trim();
    // The button that was pressed may be about to go.
    if (document.activeElement instanceof HTMLButtonElement) this.#link.focus();
    void this.tryAgain();
  }

  #copy(): Promise<void> {
    return copyText(this.#link.value).then(
      () => setText(this.copy, "Copied"),
      (error: unknown) => setText(this.#remark, messageOf(error)),
    );
  }

  async #downloadWebPage(): Promise<void> {
    if (!this.#tried || this.#tried instanceof Error) return;
    const told = downloadWebPage(this.#tried).then((name) => `Send ${name}. It plays from a disk, offline.`, messageOf);
    setText(this.#remark, await told);
  }

  /** A program that draws is for the player. A lesson, or a moment as it looks, needs the workbench. */
  #choosePlayer(needsWorkbench: boolean): void {
    const box = this.flags.get("play");
    box?.parentElement?.toggleAttribute("hidden", needsWorkbench);
    if (!box || this.#hasChosenPlayer || !this.#tried || this.#tried instanceof Error) return;
    box.checked = this.#tried.report.picture !== undefined && !this.flags.get("step")?.checked;
  }

  /** Nothing while the link is being tried. */
  #fragment(): string | undefined {
    const [isLook, taught] = [this.#look.checked, this.#lesson?.contents(this.#look.checked)];
    this.#choosePlayer(taught !== undefined || isLook);
    const mode = Object.fromEntries([...this.flags].map(([flag, box]) => [flag, box.checked]));
    if (taught || isLook) mode.play = false;
    this.element.classList.toggle("for-lesson", taught !== undefined && !isLook);
    this.element.classList.toggle("as-it-looks", isLook);
    // A lesson has no line to pause in, and the page's look says for itself whether it is paused.
    this.flags.get("step")?.parentElement?.toggleAttribute("hidden", taught !== undefined || isLook);
    if (taught && !isLook) {
      mode.step = false;
      const all = taught.fields ?? {};
      if (all.lesson !== undefined) return encodeLink({ ...taught, screens: [], mode, fields: all });
      // The address of one of our lessons is short enough to write on a board.
      const written = Object.entries(all).map(([key, text]) => `${key}=${encodeURIComponent(text)}`);
      return [...Object.keys(mode).filter((flag) => mode[flag]), ...written].join("&");
    }
    if (this.#tried instanceof Error) throw this.#tried;
    if (!this.#tried) return undefined;
    const { description, look } = this.#tried;
    const contents = { ...this.#tried.contents };
    if (this.#lesson) contents.files = this.#lesson.forPupils(contents.files);
    if (look) {
      const isNew = ({ name }: { name: string }): boolean => !contents.files?.some((file) => file.name === name);
      const files = [...(contents.files ?? []), ...(taught?.files?.filter(isNew) ?? [])];
      return this.#encodeOnBoard({
        ...contents,
        files,
        mode: { ...mode, step: look.step },
        fields: { ...taught?.fields, ...look.fields },
      });
    }
    if (!description && !contents.run) throw new Error(NOTHING_YET);
    const [first] = contents.files ?? [];
    const fields: Link["fields"] = first && !isForth(first.name) ? { open: first.name } : {};
    return this.#encodeOnBoard({ ...contents, mode, fields });
  }

  /** Names the project's board, and takes along the file that describes it, if one does. */
  #encodeOnBoard(link: Link): string {
    const { board } = this.#playground.workspace.project;
    if (!board) return encodeLink(link);
    const [files, text] = [link.files ?? [], this.#sources.files.read(board)];
    const described = text === undefined || files.some(({ name }) => name === board) ? [] : [{ name: board, text }];
    return encodeLink({ ...link, files: [...files, ...described], fields: { ...link.fields, board } });
  }

  #draw(): void {
    let [link, problem] = ["", ""];
    try {
      const fragment = this.#fragment();
      if (fragment !== undefined) link = `${location.href.replace(/[?#].*/, "")}#${fragment}`;
    } catch (error) {
      problem = messageOf(error);
    }
    this.#link.value = link;
    this.copy.disabled = !link;
    setText(this.copy, "Copy");
    const isPlain = !this.element.matches(".for-lesson, .as-it-looks") && !this.#playground.workspace.project.board;
    this.#embedding.show(link, isPlain && !(this.#tried instanceof Error) ? this.#tried : undefined);
    const picture = link ? drawQrCode(link) : undefined;
    this.code.replaceChildren(picture ?? "");
    // While a trial runs, the code keeps its room.
    if (link || problem) this.code.hidden = !picture;
    const [text, isWarning] = link
      ? remarkOn(link, Boolean(picture))
      : [problem || "Trying the link…", Boolean(problem)];
    setText(this.#remark, text);
    this.#remark.className = isWarning ? "warning" : "muted";
    const hasProgram = !(this.#tried instanceof Error) && this.#tried?.contents.run;
    this.#webPage.hidden = !(isWarning && hasProgram) || this.#playground.workspace.project.board !== undefined;
    this.#preview.ariaBusy = String(!this.#tried);
    if (this.#tried) this.#drawFindings(this.#tried instanceof Error ? undefined : this.#tried);
  }

  #drawFindings(tried?: TriedLink): void {
    setText(this.#summary, tried?.description ? `The link holds ${tried.description}. Nothing is uploaded.` : "");
    const { call } = this;
    setText(this.#addCall, `Then type ${call}`);
    this.#addCall.hidden = !call || this.run.value.endsWith(call);
    const mends = {
      addPart: (source: string | number) => this.#parts.add(source),
      addMyWords: () => this.#parts.add(myWordsFile(this.#playground, this.#sources.files).name),
      startLineWith: (words: string) => this.#setLine(`${words} ${this.run.value}`),
      close: () => this.element.closest("dialog")?.close(),
    };
    const verdict = tried && verdictOn(this.#playground, this.#sources, tried, mends);
    const buttons = (verdict?.actions ?? []).map(({ label, run }) => button(label, () => attempt(run)));
    this.#verdict.replaceChildren(...(verdict ? [el("span", { className: "warning" }, verdict.text), ...buttons] : []));
  }
}

export async function share(playground: Playground): Promise<void> {
  const { project, drive } = playground.workspace;
  const [sources] = await Promise.all([sourcesOf(playground), playground.loadTools(), loadLinkWriter(), drive.whole]);
  const form = new ShareForm(playground, sources);
  const hasLesson =
    playground.panel("lessons")?.isOpen || sources.files.names().some((it) => /\.(md|markdown)$/i.test(it));
  const hasProgram = form.run.value !== "";
  const lessons = hasLesson ? await import("./share-lesson") : undefined;
  form.arrange(await lessons?.lessonChoice(playground, sources, hasProgram));
  await Promise.race([form.tryAgain(), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  if (project !== playground.workspace.project || document.querySelector("dialog.share[open]"))
    return form.stopTrying();
  const dialog = showDialog("Share a link", el("div", { className: "columns" }, form.element, form.code));
  dialog.classList.add("share");
  dialog.addEventListener("close", () => form.stopTrying());
  form.copy.focus();
}
