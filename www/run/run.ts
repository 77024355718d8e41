// Run: starts a fresh Forth, loads the program, and types the console's words again. src/forth/run has the rules.
import { checkAllFit } from "../files/transfer";
import { loadPart } from "../parts";
import { complete } from "../shell/job";
import type { Playground, RunRecord } from "../shell/playground";
import { hurry } from "../storage/include";
import { nextTask } from "../ui/next-task";
import { dismiss } from "../ui/notices";
import type { RunPlan } from "../wasm/tali";
import { handOver } from "./hand-over";

/** Lines that were typed just before Run get this long to define their words. */
const SETTLING_MS = 2000;

const loadNotices = () => import("./notices");

async function settle({ forth }: Playground): Promise<void> {
  const end = performance.now() + SETTLING_MS;
  const isBusy = (): boolean =>
    !forth.is_in_run() &&
    (forth.activity() === "file" || (forth.has_lines_to_take() && ["prompt", "running"].includes(forth.activity())));
  while (isBusy() && performance.now() < end) {
    forth.run_now();
    await nextTask();
  }
}

/** Resolves to nothing if another Run or Forth has come in between. */
async function makePlan(playground: Playground, line: string): Promise<RunPlan | undefined> {
  const { drive } = playground.workspace;
  const [tools, files] = await Promise.all([playground.loadTools(), playground.workspace.files(), loadNotices()]);
  if (drive !== playground.workspace.drive) return undefined;
  let plan: RunPlan | undefined;
  try {
    plan = await complete(tools.plan_run(line, files, []));
    if (plan) checkAllFit(drive, plan.program().report.blocks);
    return plan;
  } catch (error) {
    plan?.free();
    tools.release();
    throw error;
  }
}

/** The source of the console's words that the program needs, for a Forth other than the page's. */
export async function borrowedSourceOf(playground: Playground, lines: string): Promise<string> {
  await loadPart("formats");
  const plan = await makePlan(playground, lines.split("\n")[0] ?? "");
  if (!plan) return "";
  const { borrowedSource } = plan.program();
  plan.free();
  playground.tools.release();
  return borrowedSource;
}

/** `line` loads the program, such as `include game.fs` or `1 4 thru`. Resolves once Forth has it. */
export async function run(playground: Playground, lines: string): Promise<void> {
  const { forth, workspace } = playground;
  if (playground.realBoard) return playground.realBoard.run(lines);
  if (!playground.hasOurForth("Run")) return;
  // A link that was written by hand may have several lines to type.
  const [line = "", ...later] = lines.split("\n");
  await loadPart("formats");
  // The file that describes the board may have changed.
  await workspace.chooseBoard();
  if (forth.runs_image()) forth.stop();
  await settle(playground);
  const place = forth.keep_place();
  try {
    const [wasOlder, previous] = [forth.is_older(), playground.lastRun];
    const record: RunRecord = { line, missed: [], undo: workspace.undoPoint() };
    // Only a trial tells whether the program reads a screen whose text does not fit.
    const isPlain = workspace.drive.drafts.size === 0 && forth.start_plain_run(line);
    const plan = isPlain ? undefined : await makePlan(playground, line);
    if (!isPlain && !plan) return;
    plan?.start();
    if (wasOlder) {
      workspace.beginVisit();
      playground.emit("replace", undefined);
    }
    playground.lastRun = record;
    workspace.project.lastRun = line;
    workspace.project.unmarkedFailure = undefined;
    for (const id of ["problem", "run-words", "run-values"]) dismiss(id);
    playground.emit("run", undefined);
    if (plan) await tellOfPlan(playground, record, plan, previous);
    else dismiss("run-borrowed");
    if (wasOlder) (await loadNotices()).tellOfOlderForth(playground, record);
  } finally {
    forth.type_in_place(place, later.map((text) => `${text}\n`).join(""));
  }
  // It counts as input, so the Forth is stored when it is over.
  forth.type_text("");
  playground.terminalIfAny?.scrollToBottom();
  handOver(playground);
  forth.run_now();
  void hurry(forth);
}

async function tellOfPlan(
  playground: Playground,
  record: RunRecord,
  plan: RunPlan,
  previous?: RunRecord,
): Promise<void> {
  const program = plan.program();
  plan.free();
  record.borrowedSource = program.borrowedSource;
  record.triedName = program.report.failure?.undefinedName;
  (await loadNotices()).tellOfBorrowing(playground, record, program, previous);
}

/** The program has stopped at a name later than its trial went, as after a key. The console may have it. */
async function startAgainWith(playground: Playground, record: RunRecord, name: string): Promise<boolean> {
  const [tools, files] = await Promise.all([playground.loadTools(), playground.workspace.files()]);
  const missed = [...record.missed, name];
  const plan = await complete(tools.plan_copy(record.line, files, missed));
  if (!plan?.program().borrowedNames.includes(name)) {
    plan?.free();
    return false;
  }
  record.missed = missed;
  plan.start();
  playground.emit("run", undefined);
  await tellOfPlan(playground, record, plan);
  void hurry(playground.forth);
  return true;
}

/** The program has come to the prompt. */
export async function finishRun(playground: Playground): Promise<void> {
  await loadPart("formats");
  const { forth, lastRun: record } = playground;
  if (forth.finish_plain_run()) return forth.run_now();
  const name = record?.stoppedAt;
  if (record) record.stoppedAt = undefined;
  const isNews = name !== undefined && name !== record?.triedName && !record?.missed.includes(name);
  if (record && isNews && (await startAgainWith(playground, record, name))) return;
  const [tools, files] = await Promise.all([playground.loadTools(), playground.workspace.files()]);
  const job = tools.resume_after_run(files);
  const words = job && (await complete(job));
  if (!words) return;
  forth.run_now();
  if (record) (await loadNotices()).tellOfWords(playground, record, words);
}
