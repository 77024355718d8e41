// The Share dialog: which screens, a line to run, and the link as text and as a QR code.
import "./share.css";
import { checkAllFit } from "../files/transfer";
import { type Formats, loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { copyText } from "../ui/clipboard";
import { showDialog } from "../ui/dialog";
import { button, el, setText } from "../ui/dom";
import { messageOf } from "../ui/notices";
import { grouped } from "../ui/numbers";
import { drawQrCode } from "./qr";

/** Of a larger drive, the blocks around the current one are offered. */
const MOST_OFFERED = 1000;

function checkbox(checked: boolean, ...label: (Node | string)[]): [HTMLInputElement, HTMLLabelElement] {
  const box = el("input", { type: "checkbox", checked });
  return [box, el("label", {}, box, ...label)];
}

/** Ticks all of a link's screens, or else the one that was last in the editor. */
function screenChoice({ workspace }: Playground, formats: Formats): [HTMLElement, () => number[]] {
  const { drive, currentBlock, isHome } = workspace;
  const used = drive.used();
  const current = Math.max(0, used.indexOf(currentBlock));
  const offered = used.slice(Math.max(0, current - MOST_OFFERED / 2)).slice(0, MOST_OFFERED);
  const choices = offered.map((number) => {
    const title = formats.screenTitle(drive.read(number));
    return checkbox(!isHome || number === used[current], el("b", {}, `${number} `), el("code", {}, title));
  });
  const none = el("p", { className: "muted" }, "There are none yet. Write one in the editor, or share just a line.");
  const list = el("div", {}, ...(used.length > 0 ? choices.map(([, label]) => label) : [none]));
  const chosen = (): number[] => offered.filter((_, index) => choices[index]?.[0].checked);
  return [el("fieldset", { className: "screens" }, el("legend", {}, "Screens"), list), chosen];
}

function remarkOn(link: string, hasQrCode: boolean, longLink: number): [text: string, isWarning: boolean] {
  const length = `${grouped(link.length)} characters.`;
  const limit = `Some chat programs cut a link off at ${grouped(longLink)}`;
  if (link.length > longLink)
    return [`${length} ${limit}${hasQrCode ? "" : ", and no QR code holds this much"}.`, true];
  const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
  return [isLocal ? `${length} Its address works on this computer only.` : length, false];
}

export async function share(playground: Playground): Promise<void> {
  const formats = await loadFormats();
  const { drive, linkRun = "" } = playground.workspace;
  const [screens, chosen] = screenChoice(playground, formats);
  const run = el("input", { value: linkRun, spellcheck: false, autocapitalize: "off" });
  const flags = formats
    .flagChoices()
    .map(({ flag, label }) => [flag, ...checkbox(Boolean(playground.mode[flag]), label)] as const);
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

  const makeLink = (): string => {
    checkAllFit(drive, chosen());
    const screens = drive.screens(chosen());
    run.placeholder = `such as: ${formats.loadLine(screens) || "7 dup * ."}`;
    const mode = Object.fromEntries(flags.map(([flag, box]) => [flag, box.checked]));
    const fragment = formats.encodeLink({ screens, run: run.value, mode });
    return `${location.href.replace(/[?#].*/, "")}#${fragment}`;
  };
  const update = (): void => {
    let problem: string | undefined;
    try {
      link.value = makeLink();
    } catch (error) {
      link.value = "";
      problem = messageOf(error);
    }
    const picture = problem ? undefined : drawQrCode(link.value);
    code.replaceChildren(picture ?? "");
    code.hidden = !picture;
    const [text, isWarning] = problem ? [problem, true] : remarkOn(link.value, !code.hidden, formats.longLink());
    setText(remark, text);
    remark.className = isWarning ? "warning" : "muted";
    setText(copyButton, "Copy");
    copyButton.disabled = problem !== undefined;
  };

  const runLabel = el("label", { className: "run" }, "A line to run on opening (optional)", run);
  const result = el("div", { className: "link" }, link, copyButton);
  const form = el(
    "div",
    { className: "form", oninput: update },
    screens,
    runLabel,
    ...flags.map(([, , label]) => label),
    result,
    remark,
  );
  const dialog = showDialog("Share a link", el("div", { className: "columns" }, form, code));
  dialog.classList.add("share");
  update();
  copyButton.focus();
}
