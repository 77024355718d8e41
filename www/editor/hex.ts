// Shows a block or a file that is not text.
import { el, setText } from "../ui/dom";
import { grouped, hex } from "../ui/numbers";

const BYTES_PER_LINE = 16;
/** All of a ROM's image. */
const MOST_BYTES = 0x10000;

/** Each line has an offset, its bytes, and those of them that are printable. */
function hexDump(data: Uint8Array): string {
  const shown = data.subarray(0, MOST_BYTES);
  const digits = hex(shown.length - 1).length;
  const lines = Array.from({ length: Math.ceil(shown.length / BYTES_PER_LINE) }, (_, line) => {
    const bytes = [...shown.subarray(line * BYTES_PER_LINE, (line + 1) * BYTES_PER_LINE)];
    const numbers = bytes.map((byte) => hex(byte)).join(" ");
    const characters = bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "."));
    return `${hex(line * BYTES_PER_LINE, digits)}  ${numbers.padEnd(3 * BYTES_PER_LINE)} ${characters.join("")}`;
  });
  if (data.length > shown.length) lines.push(`and ${grouped(data.length - shown.length)} more bytes`);
  return lines.join("\n");
}

export class HexView {
  readonly element: HTMLElement;
  /** Otherwise the text's own view is. */
  isInUse = false;

  constructor(label: string) {
    this.element = el("pre", { className: "hex", tabIndex: 0, role: "group", ariaLabel: label });
  }

  show(bytes: Uint8Array | undefined): void {
    this.isInUse = bytes !== undefined;
    setText(this.element, bytes ? hexDump(bytes) : "");
  }
}
