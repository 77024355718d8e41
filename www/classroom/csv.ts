// A table as CSV, in which no text can become a spreadsheet's formula.

const SIGNS = "[=+\\-@＝＋－＠]";
const AT_THE_START = new RegExp(`^(?=[\\s\\p{C}"]*${SIGNS}|[\\t\\r])`, "u");
/** Where the separator is a semicolon, a spreadsheet ignores our quotes, and starts a cell after each of these. */
const AFTER_A_BREAK = new RegExp(`([;\\t\\r\\n])(?="*${SIGNS})`, "gu");

function field(value: string | number): string {
  if (typeof value === "number") return String(value);
  return `"${value.replace(AFTER_A_BREAK, "$1'").replace(AT_THE_START, "'").replaceAll('"', '""')}"`;
}

/** The byte-order mark tells Excel that it is UTF-8. */
export function toCsv(rows: (string | number)[][]): string {
  return `\ufeff${rows.map((row) => `${row.map(field).join(",")}\r\n`).join("")}`;
}
