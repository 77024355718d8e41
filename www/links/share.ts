// The Share dialog: a link to what was last run, as text and as a QR code.
import "./share.css";
import { sourcesOf } from "../files/program";
import { isForth } from "../files/source-id";
import { checkAllFit } from "../files/transfer";
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { copyText } from "../ui/clipboard";
import { showDialog } from "../ui/dialog";
import { button, el, setText } from "../ui/dom";
import { messageOf } from "../ui/notices";
import { grouped } from "../ui/numbers";
import { drawQrCode } from "./qr";
import { Choice, checkbox } from "./share-choice";
import { lookChoice } from "./share-look";

const NOTHING_YET =
  "There is nothing to share yet. Write a program in the editor, define a word, or give a line to run.";

function remarkOn(link: string, hasQrCode: boolean, longLink: number): [text: string, isWarning: boolean] {
  const length = `${grouped(link.length)} characters.`;
  const limit = `Some chat programs cut a link off at ${grouped(longLink)}`;
  if (link.length > longLink)
    return [`${length} ${limit}${hasQrCode ? "" : ", and no QR code holds this much"}.`, true];
  const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  return [isLocal ? `${length} Its address works on this computer only.` : length, false];
}

export async function share(playground: Playground): Promise<void> {
  const { drive } = playground.workspace;
  const [formats, sources] = await Promise.all([loadFormats(), sourcesOf(playground), drive.whole]);
  const choice = new Choice(playground, sources, formats);
  const summary = el("p", { className: "summary" });
  const run = el("input", {
    value: choice.line,
    placeholder: "such as: 7 dup * .",
    spellcheck: false,
    autocapitalize: "off",
  });
  // The line follows the ticks for as long as it starts as it was made.
  let loading = choice.line;
  choice.element.oninput = (): void => {
    if (!run.value.startsWith(loading)) return;
    const rest = run.value.slice(loading.length).trim();
    loading = choice.loadingLine();
    run.value = `${loading} ${rest}`.trim();
  };
  const call = choice.lastCall() ?? "";
  const addCall = button(
    `Then type ${call}`,
    () => {
      run.value = `${run.value} ${call}`.trim();
      update();
      copyButton.focus();
    },
    "call",
  );
  const flags = formats
    .flagChoices()
    .map(({ flag, label }) => [flag, ...checkbox(Boolean(playground.mode[flag]), label)] as const);
  const look = await lookChoice(playground, choice, run, new Map(flags.map(([flag, box]) => [flag, box])));
  const hasLesson = playground.panel("lessons")?.isOpen;
  const lesson = hasLesson
    ? (await import("./share-lesson")).lessonChoice(playground, sources, choice.line !== "")
    : undefined;
  const runLabel = el("label", { className: "run" }, "A line to run on opening", run);
  const link = el("input", { readOnly: true, ariaLabel: "Link", onfocus: () => link.select() });
  const remark = el("p", { role: "status" });
  const copyLink = (): Promise<void> =>
    copyText(link.value).then(
      () => setText(copyButton, "Copied"),
      (error: unknown) => setText(remark, messageOf(error)),
    );
  const copyButton = button("Copy", copyLink, "primary");
  const code = button("", () => dialog.classList.toggle("projected"), "qr");
  code.title = "Fill the screen, or go back";

  const makeFragment = (): string => {
    const mode = Object.fromEntries(flags.map(([flag, box]) => [flag, box.checked]));
    const fields = look.fields();
    const taught = lesson?.contents();
    form.classList.toggle("for-lesson", taught !== undefined);
    // A lesson has no line to run, and so none to pause in.
    for (const [flag, , label] of flags) label.hidden = flag === "step" && taught !== undefined;
    if (taught) mode.step = false;
    if (taught) {
      const all = { ...taught.fields, ...fields };
      if (all.lesson !== undefined) return formats.encodeLink({ ...taught, screens: [], mode, fields: all });
      // The address of one of our lessons is short enough to write on a board.
      const written = Object.entries(all).map(([key, text]) => `${key}=${encodeURIComponent(text)}`);
      return [...Object.keys(mode).filter((flag) => mode[flag]), ...written].join("&");
    }
    checkAllFit(drive, choice.screens);
    const [screens, files] = [drive.screens(choice.screens), choice.files];
    if (screens.length + files.length === 0 && !run.value.trim()) throw new Error(NOTHING_YET);
    const open: typeof fields = files[0] && !isForth(files[0].name) ? { open: files[0].name } : {};
    return formats.encodeLink({ screens, files, run: run.value, mode, fields: { ...fields, ...open } });
  };
  const update = (): void => {
    let problem: string | undefined;
    try {
      link.value = `${location.href.replace(/[?#].*/, "")}#${makeFragment()}`;
    } catch (error) {
      link.value = "";
      problem = messageOf(error);
    }
    const held = choice.describe();
    setText(summary, held ? `The link holds ${held}. Nothing is uploaded.` : "");
    addCall.hidden = !call || run.value.endsWith(call);
    const picture = problem ? undefined : drawQrCode(link.value);
    code.replaceChildren(picture ?? "");
    code.hidden = !picture;
    const [text, isWarning] = problem ? [problem, true] : remarkOn(link.value, !code.hidden, formats.longLink());
    setText(remark, text);
    remark.className = isWarning ? "warning" : "muted";
    setText(copyButton, "Copy");
    copyButton.disabled = problem !== undefined;
  };

  const form = el(
    "div",
    { className: "form", oninput: update },
    lesson?.element ?? "",
    summary,
    el("div", { className: "link" }, link, copyButton),
    remark,
    runLabel,
    addCall,
    look.label,
    ...flags.map(([, , label]) => label),
    choice.element,
  );
  const dialog = showDialog("Share a link", el("div", { className: "columns" }, form, code));
  dialog.classList.add("share");
  update();
  copyButton.focus();
}
