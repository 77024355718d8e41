// The benchmark's output: a Markdown table, a row at a time.
//
// A row is { what, unit?, ours, reference? }, with a target for either its `value` or its `ratio`.

const WIDTHS = [46, 11, 11, 6, 18, 6];

export const atMost = (limit) => ({ text: `at most ${limit}`, isMet: (figure) => figure <= limit });
export const atLeast = (limit) => ({ text: `at least ${limit}`, isMet: (figure) => figure >= limit });

export const sum = (figures) => figures.reduce((total, figure) => total + figure, 0);

function printLine(cells) {
  console.log(`| ${cells.map((cell, column) => cell.padEnd(WIDTHS[column])).join(" | ")} |`);
}

export function printHeading() {
  printLine(["what", "ours", "reference", "ratio", "target", ""]);
  printLine(WIDTHS.map((width) => "-".repeat(width)));
}

export function printRow({ what, unit = "", ours, reference, value, ratio }) {
  const show = (figure) => `${figure.toLocaleString("en", { maximumFractionDigits: figure < 10 ? 2 : 0 })} ${unit}`;
  const comparison = reference === undefined ? ["", ""] : [show(reference), (ours / reference).toFixed(2)];
  const [target, isMet] = value
    ? [`${value.text} ${unit}`, value.isMet(ours)]
    : [`${ratio.text} times`, ratio.isMet(ours / reference)];
  printLine([what, show(ours), ...comparison, target, isMet ? "met" : "MISSED"]);
}
