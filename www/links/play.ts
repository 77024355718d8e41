// Takes a link into the player, and from there to the workbench. The machine runs on through both.
import { sourcesOf } from "../files/program";
import type { Link } from "../formats/formats";
import { type Formats, loadFormats } from "../formats/load";
import { run } from "../run/run";
import type { Playground } from "../shell/playground";
import { fetchTerminal, loadTerminal } from "../terminal/load";
import { byId } from "../ui/dom";
import { attempt } from "../ui/notices";
import { addressWith } from "./flags";
import { headingOf } from "./title-bar";

/** On such a screen the workbench has no room for a picture. */
const SMALL_SCREEN = "((width < 44rem) and (height < 48rem)) or (height < 30rem)";

/** The libraries that bring each of the two. */
const LIBRARIES = { graphics: "graphics|arcade", sound: "sound|arcade" };

const loadPlayer = () => import("../player/player");

/** A guess from the text, for choosing what to fetch and lay out before the program has run. */
export function seemsToRequire(
  { files = [], screens, run = "" }: Link,
  library: keyof typeof LIBRARIES,
  formats: Formats,
): boolean {
  const texts = [run, ...files.map(({ text }) => text), ...screens.map(({ bytes }) => formats.screenText(bytes))];
  return texts.some((text) => new RegExp(`(require|include)\\s+(${LIBRARIES[library]})`, "i").test(text ?? ""));
}

/** Back undoes it, if the address changes. */
function setAddress(play: boolean, state: { hidesSource: boolean } | null): void {
  const address = addressWith("play", play).replace(/#$/, "");
  history[address === location.href ? "replaceState" : "pushState"](state, "", address);
}

async function seeSource(playground: Playground): Promise<void> {
  const { project } = playground.workspace;
  await fetchTerminal();
  if (project !== playground.workspace.project) return;
  setAddress(false, { hidesSource: false });
  playground.showAs({ ...playground.mode, play: false });
  await loadTerminal(playground);
  playground.terminal.focus();
  if (project.shown !== undefined) await playground.panel("editor")?.open();
}

async function start(playground: Playground, link: Link): Promise<void> {
  const { workspace } = playground;
  if (link.fields?.setup !== undefined) {
    if (!workspace.isUntouched) workspace.restart();
    return (await import("./demonstration")).demonstrate(playground, link);
  }
  const line = (await sourcesOf(playground)).ownLine() ?? link.run;
  if (line) await run(playground, line);
  workspace.ignoreInputSoFar();
}

async function show(playground: Playground, link: Link, isStarting: boolean): Promise<void> {
  const { project } = playground.workspace;
  const [{ showPlayer }, formats] = await Promise.all([loadPlayer(), loadFormats()]);
  if (project !== playground.workspace.project) return;
  playground.showAs({ ...playground.mode, play: true });
  const player = showPlayer(playground, {
    ...headingOf(link, formats),
    mayDraw: seemsToRequire(link, "graphics", formats),
    start: () => start(playground, link),
    seeSource: () => seeSource(playground),
    // The gallery has opened it, in a window that may have no Back button.
    close: history.state?.hidesSource ? () => history.back() : undefined,
  });
  await (isStarting ? player.start() : player.follow());
}

/** A player's link starts its program each time, whatever Forth an earlier visit has left. */
export const startInPlayer = (playground: Playground, link: Link): Promise<void> => show(playground, link, true);

/** Shows the program that is already running. */
export function enterPlayer(playground: Playground, link: Link): Promise<void> {
  setAddress(true, null);
  return show(playground, link, false);
}

/** Enlarges the Display panel at the cost of the console and the editor, for as long as the project is open. */
function enlargeDisplay({ workspace }: Playground): void {
  const { classList } = byId("workbench");
  classList.add("for-picture");
  const stop = workspace.on("drive", () => {
    classList.remove("for-picture");
    stop();
  });
}

/** Gives the picture of a link without `play` the room, if its line draws one. On a small screen that takes the player. */
export function makeRoomIfItDraws(playground: Playground, link: Link): void {
  if (history.state?.hidesSource === false) return;
  const end = (): void => {
    for (const stop of stops) stop();
  };
  const check = (): void => {
    if (!playground.forth.wants_display()) return;
    end();
    if (link.mode.embed || !matchMedia(SMALL_SCREEN).matches) enlargeDisplay(playground);
    else void attempt(() => show(playground, link, false));
  };
  const stops = [
    playground.on("change", check),
    ...(["prompt", "replace", "stop"] as const).map((event) => playground.on(event, end)),
  ];
}
