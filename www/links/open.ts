// Opens a link: a project that is not kept yet, with a fresh Forth. It knows nothing of the visitor's own projects.

import { sourcesOf } from "../files/program";
import { isForth } from "../files/source-id";
import type { Link } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { run } from "../run/run";
import type { Playground } from "../shell/playground";
import { DriveStore } from "../storage/drive-store";
import { driveStoreOf } from "../storage/link-drive";
import { Project } from "../storage/project";
import { loadTerminal } from "../terminal/load";
import { attempt } from "../ui/notices";
import { showFrameBar } from "./frame-bar";
import { enterPlayer, makeRoomIfItDraws, startInPlayer } from "./play";
import { showTitleBar } from "./title-bar";

/** The editor is the largest download, so the program's own come first, for this long at most. */
const HEAD_START_MS = 3000;

/** A link that only names one of our lessons, or some views, has nothing to keep from the visitor's project. */
const needsOwnProject = ({ screens, files = [], run, fields = {} }: Link): boolean =>
  Boolean(run) || screens.length + files.length > 0 || ["lesson", "setup", "board"].some((key) => key in fields);

export const isForClass = ({ fields = {} }: Link): boolean =>
  ["lesson", "course", "answers"].some((key) => key in fields) || !isForth(fields.open ?? "");

export const isDemonstration = ({ mode, fields = {} }: Link): boolean =>
  Boolean(mode.step) || "views" in fields || "break" in fields || "setup" in fields;

/** Resolves once the program has all that it asked for, and its picture, if any, is in sight. */
function underWay(playground: Playground): Promise<void> {
  const { forth } = playground;
  return new Promise((resolve) => {
    let quietChecks = 0;
    const check = (): void => {
      const awaitsDisplay = forth.wants_display() && !playground.panel("display")?.isOpen;
      quietChecks = awaitsDisplay || forth.activity() === "file" ? 0 : quietChecks + 1;
      if (quietChecks === 2) end();
    };
    const end = (): void => {
      clearInterval(checking);
      clearTimeout(limit);
      resolve();
    };
    const [checking, limit] = [setInterval(check, 25), setTimeout(end, HEAD_START_MS)];
  });
}

/** Keys that are typed meanwhile wait for the program. */
async function runLine(playground: Playground, link: Link): Promise<void> {
  const { forth, workspace } = playground;
  const place = forth.keep_place();
  try {
    const sources = await sourcesOf(playground);
    const line = sources.ownLine() ?? "";
    // A line that loads nothing is no program: it is typed at the console, and what it defines is one of My words.
    if (line) await run(playground, line);
    else forth.type_in_place(place, `${link.run}\n`);
    workspace.ignoreInputSoFar();
  } finally {
    forth.type_in_place(place, "");
  }
}

/** `ownTitle` is that of the link's own lessons, which take the editor's place. */
async function openLinkProject(
  playground: Playground,
  link: Link,
  ownTitle: Promise<string | undefined>,
): Promise<void> {
  const { workspace } = playground;
  const driveStore = link.mode.embed
    ? new DriveStore(workspace.store, undefined)
    : await driveStoreOf(link, workspace.store);
  const project = new Project(driveStore, { link });
  const { shown } = project;
  const [files, demonstration] = await Promise.all([
    project.files(),
    isDemonstration(link) ? import("./demonstration") : undefined,
  ]);
  if (link.mode.embed) playground.forth.drop_banner();
  await workspace.open(project);
  const title = await ownTitle;
  // A low frame has no room for both, and the stepper shows the source too.
  const onlySteps = link.mode.embed && link.mode.step && matchMedia("(height < 26rem)").matches;
  const isUsual = title === undefined && !history.state?.hidesSource && !onlySteps;
  const wantsEditor = demonstration?.viewsIn(link)?.includes("editor") ?? isUsual;
  const showsSource = shown !== undefined && wantsEditor && !link.mode.play;
  if (!showsSource) playground.panel("editor")?.close();
  // A demonstration starts at its beginning each time. What was typed during the last stays under Recover.
  const hasSetup = link.fields?.setup !== undefined;
  const isReplayed = hasSetup || Boolean(link.mode.step && link.run);
  const startsAgain = isReplayed && workspace.wasRestored;
  if (startsAgain) workspace.restart();
  if (demonstration) await attempt(() => demonstration.setScene(playground, link));
  const stopWatching = playground.on("failure", (failure) => {
    project.unmarkedFailure = failure;
  });
  const start = demonstration && isReplayed ? demonstration.demonstrate : runLine;
  const isDue = (link.run || hasSetup) && (startsAgain || !workspace.wasRestored);
  const running = link.mode.play ? startInPlayer(playground, link) : isDue && attempt(() => start(playground, link));
  if (isDue && !link.mode.play && !demonstration && !isForClass(link)) makeRoomIfItDraws(playground, link);
  if (!link.mode.embed) await showTitleBar(playground, link, files, () => enterPlayer(playground, link), title);
  await running;
  if (showsSource && running) await underWay(playground);
  const behind = Boolean(link.run) && !project.unmarkedFailure;
  if (showsSource) await attempt(() => playground.panel("editor")?.open({ behind }));
  stopWatching();
  project.unmarkedFailure = undefined;
}

async function readLessonsOf(playground: Playground, link: Link | undefined) {
  const classroom = link && isForClass(link) ? await import("./classroom") : undefined;
  return { classroom, course: link && (await classroom?.courseIn(playground, link)) };
}

/**
 * A link without code shows the kept project `projectId`, or else the last one. Rejects if the link is damaged, and then
 * leaves what was open as it is.
 */
export async function openLink(playground: Playground, fragment: string, projectId?: string): Promise<void> {
  const link = (await loadFormats()).decodeLink(fragment);
  // The player has no stepper with which to go on from a pause.
  if (link?.mode.play) link.mode.step = false;
  // Forth starts while the lessons are on their way.
  const reading = readLessonsOf(playground, link);
  const ownTitle = reading.then(
    ({ course }) => (course?.kind === "link" ? course.title : undefined),
    () => undefined,
  );
  if (playground.workspace.hasStarted) await reading;
  if (link?.mode.embed) showFrameBar(playground);
  // Being paused belongs to this link, and not to an example that is opened from it.
  playground.showAs({ ...link?.mode, step: false });
  if (!link?.mode.play || isDemonstration(link) || isForClass(link)) await loadTerminal(playground);
  if (link && (needsOwnProject(link) || link.mode.embed || link.mode.play)) {
    await openLinkProject(playground, link, ownTitle);
  } else {
    const demonstration = link && isDemonstration(link) ? await import("./demonstration") : undefined;
    await playground.workspace.openKept(projectId);
    if (link) await demonstration?.setScene(playground, link);
  }
  const { classroom, course } = await reading;
  if (course) await classroom?.showCourse(playground, course, link?.fields?.course);
  if (link?.fields?.answers !== undefined) await classroom?.collect(playground, link.fields.answers);
}
