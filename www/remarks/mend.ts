// A remark's button that mends its line: it says what going back would cost, goes back, and types.
import { goOnFrom } from "../files/held-paste";
import type { Playground } from "../shell/playground";
import { finished } from "../terminal/enter";
import { dismiss } from "../ui/notices";
import type { LineWatcher, MendPlan, Offer } from "../wasm/tali";

const NOTICE = "mend";
/** The most blocks, files or lines that the notice names. */
const MOST_NAMED = 5;

const withinLimit = (items: (string | number)[]): (string | number)[] =>
  items.length > MOST_NAMED ? [...items.slice(0, MOST_NAMED - 1), `and ${items.length - MOST_NAMED + 1} more`] : items;

const named = (noun: string, items: (string | number)[]): string[] =>
  items.length === 0 ? [] : [`${noun}${items.length > 1 ? "s" : ""} ${withinLimit(items).join(", ")}`];

/** What the user must know before Forth goes back. Empty if going back undoes everything, and drops nothing. */
function warning({ laterLines, isRunning, blocks, files }: MendPlan): string {
  const changed = [...named("block", blocks), ...named("the file", files)].join(" and ");
  const later = laterLines.length === 1 ? "the line" : `the ${laterLines.length} lines`;
  const sentences = [
    changed && `That cannot undo the changes to ${changed}.`,
    isRunning && "It stops the program.",
    laterLines.length > 0 && `It takes back ${later} that you have entered since:`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export function mendLine(playground: Playground, watcher: LineWatcher, number: number, offer: Offer): void {
  const { forth, terminal } = playground;
  const planNow = (): MendPlan | undefined => watcher.plan_mend(number, offer);
  const plan = planNow();
  dismiss(NOTICE);
  if (!plan) {
    playground.notify({ id: NOTICE, text: "Forth cannot go back as far as that line any more. Type it again." });
    return;
  }

  const mend = async (again: string[]): Promise<void> => {
    // The user may have typed on since the question was asked.
    if (JSON.stringify(planNow()) !== JSON.stringify(plan)) return mendLine(playground, watcher, number, offer);
    const { before = "", after = "" } = forth.typed_line() ?? {};
    // This keeps the Forth that has the dropped lines' words under Recover.
    if (again.length < plan.laterLines.length) playground.workspace.beginVisit();
    if (!watcher.go_back_to_mend(number, offer)) return;
    goOnFrom(playground, plan.prompt, `${[plan.text, ...again].join("\n")}\n`, again.length > 0);
    terminal.focus();
    terminal.scrollToBottom();
    if (before + after && (await finished(playground))) forth.type_text(before + after);
  };
  const text = warning(plan);
  if (!text) return void mend([]);
  const { laterLines } = plan;
  const them = laterLines.length === 1 ? "it" : "them";
  playground.notify({
    id: NOTICE,
    kind: "warning",
    text: `To mend that line, Forth goes back to just before it, and runs it from its start. ${text}`,
    detail: withinLimit(laterLines).join("\n"),
    actions:
      laterLines.length === 0
        ? [{ label: "Mend it anyway", run: () => mend([]) }]
        : [
            { label: `Mend, and type ${them} again`, run: () => mend(laterLines) },
            { label: `Mend, and drop ${them}`, run: () => mend([]) },
          ],
  });
}
