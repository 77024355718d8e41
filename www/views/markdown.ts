// A table as Markdown, in which every cell stays text.

/** No renderer makes anything of these, so they need no escaping. */
const HARMLESS = /^[\p{L}\p{N}\s+\-,'…↵·=/?;]*$|^[\d\s.-]*$/u;

function cell(text: string): string {
  if (HARMLESS.test(text)) return text;
  const word = text.trimStart();
  const indent = text.slice(0, text.length - word.length);
  // Renderers disagree about a bar inside a code span in a table.
  if (word.includes("|")) return indent + word.replace(/[!-/:-@[-`{-~]/g, "\\$&");
  const longestRun = Math.max(0, ...(word.match(/`+/g) ?? []).map((run) => run.length));
  const [fence, gap] = ["`".repeat(longestRun + 1), longestRun > 0 ? " " : ""];
  return indent + fence + gap + word + gap + fence;
}

/** Its columns also line up as plain text. The first row is the headings. */
export function markdownTable(rows: string[][]): string {
  const escaped = rows.map((row) => row.map(cell));
  const widths = (escaped[0] ?? []).map((_, column) => Math.max(...escaped.map((row) => row[column]?.length ?? 0)));
  const rule = widths.map((width) => "-".repeat(width));
  const line = (row: string[]): string =>
    `| ${row.map((text, column) => text.padEnd(widths[column] ?? 0)).join(" | ")} |\n`;
  return escaped.toSpliced(1, 0, rule).map(line).join("");
}
