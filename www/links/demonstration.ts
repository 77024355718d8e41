// A link can open with views and breakpoints set, and paused before the first word of its line.

import type { Link } from "../formats/formats";
import { loadFormats } from "../formats/load";
import { run } from "../run/run";
import type { Playground } from "../shell/playground";
import { enterLines, finished } from "../terminal/enter";
import { byId } from "../ui/dom";

const MOST_BREAKPOINTS = 100;

const viewIds = (): string[] =>
  Array.from(byId("dock-views").querySelectorAll(".panel"), ({ id }) => id.replace("panel-", ""));

/** A Forth name may hold a comma, and a breakpoint on a line has spaces. */
function breakpointsIn(field: string): string[] {
  const names = field
    .split("\n")
    .flatMap((line) => (/ line \d+$/.test(line) ? [line] : line.split(/\s+|(?<=\w),(?=\S)/)));
  return names.filter(Boolean).slice(0, MOST_BREAKPOINTS);
}

/** The fields that give a link the views and breakpoints that the page has now. */
export async function lookOf(playground: Playground): Promise<Record<string, string>> {
  const views = [...viewIds(), "editor"].filter((id) => playground.panel(id)?.isOpen);
  const breakpoints = (await playground.loadTools()).breakpoints();
  return {
    views: views.join(","),
    ...(breakpoints.length > 0 && { break: breakpoints.map((name) => `${name}\n`).join("") }),
  };
}

export const viewsIn = ({ fields }: Link): string[] | undefined => fields?.views?.toLowerCase().split(/[\s,]+/);

/** Call it once the link's Forth has started, and before its line is typed. Keys wait for the breakpoints. */
export async function setScene(playground: Playground, link: Link): Promise<void> {
  const place = playground.forth.keep_place();
  await arrange(playground, link).finally(() => playground.forth.type_in_place(place, ""));
}

async function arrange(playground: Playground, link: Link): Promise<void> {
  const tools = await playground.loadTools();
  const wanted = viewsIn(link);
  for (const id of wanted ? viewIds() : []) {
    if (wanted?.includes(id)) await playground.panel(id)?.open();
    else playground.panel(id)?.close();
  }
  const names = breakpointsIn(link.fields?.break ?? "");
  for (const name of tools.breakpoints()) tools.set_breakpoint(name, false);
  for (const name of names) tools.set_breakpoint(name, true);
  if (names.length === 0 && !link.mode.step) return;
  // A stepper that has been opened once opens itself at a breakpoint.
  await playground.panel("step")?.open();
  if (!link.mode.step) playground.forth.resume();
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

export async function stepLine(playground: Playground, link: Link): Promise<void> {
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
