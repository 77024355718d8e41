// The bar over an open link: its title and first comment, Keep, and the way to the visitor's own projects.
import "./title-bar.css";
import { offerUntilChanged } from "../files/offers";
import { sourcesOf } from "../files/program";
import type { Link } from "../formats/formats";
import { type Formats, loadFormats } from "../formats/load";
import { BLANK, type Screen, STAND_INS, same } from "../formats/screen";
import { run } from "../run/run";
import type { Playground } from "../shell/playground";
import type { Files } from "../storage/files";
import { boardIn, firstShown } from "../storage/project";
import { button, byId, el } from "../ui/dom";
import { attempt } from "../ui/notices";
import { throttled } from "../ui/throttle";
import { addressWithoutLink } from "./modes";

/** A program may write blocks in every frame. */
const REDRAW_MS = 250;

/** The link's own version of each block that differs from it. */
function changedScreens({ workspace: { drive } }: Playground): Screen[] {
  const numbers = new Set([...drive.originals.keys(), ...drive.used()]);
  const originals = [...numbers].map((number) => ({ number, bytes: drive.originals.get(number) ?? BLANK }));
  return originals.filter(({ number, bytes }) => !same(bytes, drive.read(number)));
}

const changedFiles = (files: Files): string[] =>
  [...new Set([...files.originals.keys(), ...files.names()])].filter((name) => !files.isOriginal(name));

function revert(playground: Playground, files: Files): void {
  const reason = "Replaced by the link's original";
  const [screens, names] = [changedScreens(playground), changedFiles(files)];
  const undos = [
    playground.workspace.drive.replace(screens, reason),
    ...names.map((name) => files.revert(name, reason)),
  ];
  const actions = [{ label: "Undo", run: () => undos.map((undo) => undo()) }];
  const changed = [...screens.map(({ number }) => number), ...names];
  offerUntilChanged(
    playground,
    { text: "The source is as the link has it. Your version is under Menu, Recover.", actions },
    changed,
    files,
  );
}

async function restart(playground: Playground, link: Link): Promise<void> {
  const sources = await sourcesOf(playground);
  if (link.mode.step || link.fields?.setup !== undefined) {
    playground.workspace.restart();
    await (await import("./demonstration")).demonstrate(playground, link);
  } else await run(playground, sources.ownLine() ?? link.run ?? "");
  playground.terminal.focus();
}

export function headingOf(link: Link, formats: Formats): { title: string; about: string } {
  const shown = firstShown(link);
  const screen = link.screens.find(({ number }) => number === shown);
  const file = link.files?.find(({ name }) => name === shown);
  const { title, about } = formats.heading(
    file?.text ?? (screen && formats.screenText(screen.bytes)?.replace(STAND_INS, "?")) ?? "",
  );
  const board = shown === undefined && !link.run ? boardIn(link) : undefined;
  const untitled = board ? `On the board ${board}` : "A shared program";
  return { title: title || (file && file.name !== "main.fs" ? file.name : untitled), about };
}

export async function showTitleBar(
  playground: Playground,
  link: Link,
  files: Files,
  play: () => unknown,
  lessonTitle?: string,
): Promise<void> {
  const { workspace } = playground;
  const { title, about } = lessonTitle ? { title: lessonTitle, about: "" } : headingOf(link, await loadFormats());
  const action = (label: string, hint: string, run: () => unknown, className?: string): HTMLButtonElement =>
    Object.assign(
      button(label, () => attempt(run), className),
      { title: hint, ariaLabel: label },
    );
  const revertButton = action("Revert", "Put the link's own source back", () => revert(playground, files));
  const playButton = action("Play", "Show the picture alone, as large as it can be", play);
  const keep = async (): Promise<void> => (await import("./keep")).keep(playground, title);
  const actions = el(
    "div",
    { className: "actions" },
    playButton,
    ...(link.run || link.fields?.setup
      ? [action("Restart", "Start the program again", () => restart(playground, link))]
      : []),
    revertButton,
    action("Keep", "Make this one of your projects", keep),
  );
  const text = el("div", { className: "heading" }, el("h2", {}, title), " ", el("span", {}, about));
  const bar = el("section", { id: "title-bar", ariaLabel: "Shared program" }, text, actions);
  const offerPlayer = (): void => {
    const isHidden = !playground.forth.wants_display();
    if (playButton.hidden !== isHidden) playButton.hidden = isHidden;
  };
  offerPlayer();
  const describe = (): void => {
    revertButton.hidden = changedScreens(playground).length + changedFiles(files).length === 0;
  };
  describe();
  byId("notices").prepend(bar);
  // The way back to the visitor's own work stands beside Keep. On a phone the heading needs that room.
  const projectsButton = byId("command-projects");
  if (matchMedia("(width >= 44rem)").matches) actions.append(projectsButton);
  workspace.project.title = title;
  // www/projects sets the title back when another project is open.
  if (link.files?.length || lessonTitle) document.title = `${title} – ${document.title}`;

  const describeSoon = throttled(REDRAW_MS, describe);
  const remove = (): void => {
    for (const stop of stops) stop();
    byId("project").prepend(projectsButton);
    bar.remove();
  };
  const stops = [
    playground.on("change", offerPlayer),
    workspace.on("blocks", describeSoon),
    files.on("change", describeSoon),
    workspace.on("drive", remove),
    // The link has been kept, here or in another tab. From now on its address would open a fresh copy.
    workspace.on("record", () => {
      history.replaceState(null, "", addressWithoutLink(playground.mode));
      remove();
    }),
  ];
}
