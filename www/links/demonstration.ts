// A link can open with views and breakpoints set, and paused in its line.

import type { Link } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { run } from "../run/run";
import type { Settings } from "../shell/panel";
import type { Playground } from "../shell/playground";
import { enterLines, finished } from "../terminal/enter";
import { byId } from "../ui/dom";

const MOST_BREAKPOINTS = 100;

const viewIds = (): string[] =>
  Array.from(byId("dock-views").querySelectorAll(".panel"), ({ id }) => id.replace("panel-", ""));

/** A Forth name may hold a comma, and a breakpoint on a line or a watch has spaces. */
function breakpointsIn(field: string): string[] {
  const names = field
    .split("\n")
    .flatMap((line) => (/ line \d+$|^watch \S+$/.test(line) ? [line] : line.split(/\s+|(?<=\w),(?=\S)/)));
  return names.filter(Boolean).slice(0, MOST_BREAKPOINTS);
}

/** The views whose order and settings a link carries. Those behind tabs come first, so that the others open over them. */
function openViews(playground: Playground): string[] {
  const open = [...viewIds(), "editor"].filter((id) => playground.panel(id)?.isOpen);
  return open.sort((a, b) => Number(playground.panel(a)?.isShown) - Number(playground.panel(b)?.isShown));
}

/** The fields that give a link the views, their settings and the breakpoints that the page has now. */
export async function lookOf(playground: Playground): Promise<Record<string, string>> {
  const tools = await playground.loadTools();
  const [views, breakpoints] = [openViews(playground), tools.breakpoints()];
  const filler = document.querySelector(".panel.fills")?.id.replace("panel-", "");
  const look = new URLSearchParams(filler ? { fill: filler } : {});
  for (const id of [...views, "stack", "step"]) {
    for (const [name, value] of Object.entries(playground.panel(id)?.settings ?? {}))
      if (value !== undefined) look.set(`${id}.${name}`, value);
  }
  return {
    views: views.join(","),
    look: look.toString(),
    ...(breakpoints.length > 0 && { break: breakpoints.map((name) => `${name}\n`).join("") }),
  };
}

function settingsIn({ fields }: Link, id: string): Settings {
  const all = [...new URLSearchParams(fields?.look)].filter(([key]) => key.startsWith(`${id}.`));
  return Object.fromEntries(all.map(([key, value]) => [key.slice(id.length + 1), value]));
}

export const viewsIn = ({ fields }: Link): string[] | undefined => fields?.views?.toLowerCase().split(/[\s,]+/);

/** Call it once the link's Forth has started, and before its line is typed. Keys wait for the breakpoints. */
export async function setScene(playground: Playground, link: Link): Promise<void> {
  const place = playground.forth.keep_place();
  await arrange(playground, link).finally(() => playground.forth.type_in_place(place, ""));
}

function setBreakpoints({ tools }: Playground, names: string[]): void {
  for (const name of tools.breakpoints()) tools.set_breakpoint(name, false);
  for (const name of names) tools.set_breakpoint(name, true);
}

async function arrange(playground: Playground, link: Link): Promise<void> {
  await playground.loadTools();
  const wanted = viewsIn(link)?.filter((id) => viewIds().includes(id));
  for (const id of wanted ? viewIds() : []) playground.panel(id)?.close();
  for (const id of wanted ?? []) await playground.panel(id)?.open();
  const filler = playground.panel(new URLSearchParams(link.fields?.look).get("fill") ?? "");
  if (filler?.isOpen) (await import("../shell/docks/docks")).docksOf(playground).fill(filler.element);
  const names = breakpointsIn(link.fields?.break ?? "");
  setBreakpoints(playground, names);
  if (names.length === 0 && !link.mode.step) return;
  // A stepper that has been opened once opens itself at a breakpoint.
  await playground.panel("step")?.open();
  if (!link.mode.step) playground.forth.resume();
}

/** Resolves once Forth is paused, waits, or has been running for a moment. */
function atRest(playground: Playground, isPausing: boolean): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      for (const stop of stops) stop();
      resolve();
    };
    const isResting = (): boolean => ["paused", "prompt", "key", "ended"].includes(playground.forth.activity());
    const stops = [playground.on("change", () => (!isPausing || isResting()) && end()), playground.on("replace", end)];
  });
}

/** Brings a fresh Forth to the moment that a link of "As it looks now" was made at. */
async function replay(playground: Playground, link: Link): Promise<void> {
  const { forth, tools, workspace } = playground;
  const { setup = "", later = "", at = "", break: breakpoints = "" } = link.fields ?? {};
  const type = (...texts: (string | undefined)[]): void =>
    forth.type_text(texts.map((text) => (text ? `${text.replace(/[^\P{Cc}\n]/gu, "")}\n` : "")).join(""));
  setBreakpoints(playground, []);
  forth.resume();
  type(setup);
  if (setup && !(await finished(playground))) return;
  setBreakpoints(playground, breakpointsIn(breakpoints));
  const stepper = playground.panel("step");
  if (stepper) stepper.settings = settingsIn(link, "step");
  if (link.mode.step) {
    await stepper?.open();
    const [words = 0, instructions = 0] = at.split("+").map((count) => Number(count) || 0);
    tools.pause();
    tools.skip_steps(words, instructions);
  }
  type(link.run, later);
  workspace.ignoreInputSoFar();
  const { project } = workspace;
  if (link.run) await atRest(playground, Boolean(link.mode.step));
  for (const id of project === workspace.project ? [...(viewsIn(link) ?? []), "stack"] : []) {
    const panel = playground.panel(id);
    if (panel) panel.settings = settingsIn(link, id);
  }
}

/** A link's files are loaded at full speed, if its line goes on to do something with them. */
async function splitLine({ run = "", files = [] }: Link): Promise<[loading: string, stepped: string]> {
  const { includeLine } = await loadFormats();
  const withoutLoading = (line: string): string => {
    const start = files.map(({ name }) => `${includeLine(name)} `).find((it) => line.startsWith(it));
    return start ? withoutLoading(line.slice(start.length).trimStart()) : line;
  };
  const stepped = withoutLoading(run);
  return [run.slice(0, run.length - stepped.length).trim(), stepped];
}

/** Starts a link that opens paused or has a set-up, in a fresh Forth. */
export async function demonstrate(playground: Playground, link: Link): Promise<void> {
  if (link.fields?.setup !== undefined) return replay(playground, link);
  const { forth, workspace } = playground;
  const [loading, stepped] = await splitLine(link);
  if (loading) {
    forth.resume();
    await run(playground, loading);
    if (forth.activity() !== "prompt" && !(await finished(playground))) return;
  }
  await enterLines(playground, [stepped], true);
  workspace.ignoreInputSoFar();
}
