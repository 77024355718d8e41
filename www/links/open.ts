// Opens a link: a fresh Forth on a scratch drive, which knows nothing of the visitor's own.
import { deskOf, type Source, setDesk } from "../files/desk";
import { sourcesOf } from "../files/program";
import { run } from "../files/run";
import type { Link } from "../formats/formats";
import { loadFormats } from "../formats/load";
import type { Playground } from "../shell/playground";
import { DriveStore } from "../storage/drive-store";
import { filesOn } from "../storage/files";
import { attempt } from "../ui/notices";
import { driveStoreOf } from "./link-drive";
import { showTitleBar } from "./title-bar";

/** The editor is the largest download, so the program's own come first, for this long at most. */
const HEAD_START_MS = 3000;

const isEmpty = ({ screens, files = [], run, fields = {} }: Link): boolean =>
  !run && screens.length + files.length + Object.keys(fields).length === 0;

function firstShown({ files = [], screens, fields }: Link): Source | undefined {
  const named = files.find(({ name }) => name === fields?.open);
  return (named ?? files[0])?.name ?? screens[0]?.number;
}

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
    const program = sources.programOf(sources.linkLine(link));
    // Run has nothing to take back for a line that loads nothing, and what that defines is one of My words.
    if (program.sources.length > 0) await run(playground, sources, program);
    else forth.type_in_place(place, `${link.run}\n`);
    workspace.ignoreInputSoFar();
  } finally {
    forth.type_in_place(place, "");
  }
}

/** Rejects, having changed nothing, if the link is damaged. */
export async function openLink(playground: Playground, fragment: string, goHome: () => Promise<void>): Promise<void> {
  const { workspace } = playground;
  const link = (await loadFormats()).decodeLink(fragment);
  playground.showAs(link?.mode ?? {});
  if (!link || (isEmpty(link) && !link.mode.embed)) return workspace.openHome();

  const shown = firstShown(link);
  const driveStore = link.mode.embed
    ? new DriveStore(workspace.store, undefined)
    : await driveStoreOf(link, workspace.store);
  setDesk(driveStore, { link, shown });
  const [files] = await Promise.all([filesOn(driveStore, link.files), shown === undefined || playground.loadTools()]);
  await workspace.open(driveStore, link.screens);
  const showsSource = shown !== undefined && !history.state?.hidesSource;
  if (!showsSource) playground.panel("editor")?.close();
  const desk = deskOf(playground);
  const stopWatching = playground.on("failure", (failure) => {
    desk.failure = failure;
  });
  const running = link.run && !workspace.wasRestored && attempt(() => runLine(playground, link));
  if (!link.mode.embed) await showTitleBar(playground, link, files, goHome);
  await running;
  if (showsSource && running) await underWay(playground);
  const behind = Boolean(link.run) && !desk.failure;
  if (showsSource) await attempt(() => playground.panel("editor")?.open({ behind }));
  stopWatching();
  desk.failure = undefined;
}
