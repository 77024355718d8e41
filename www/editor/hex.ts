import { hex } from "../ui/numbers";

const BYTES_PER_LINE = 16;

/** Each line has an offset, its bytes, and those of them that are printable. */
export function hexDump(block: Uint8Array): string {
  return Array.from({ length: block.length / BYTES_PER_LINE }, (_, line) => {
    const bytes = [...block.subarray(line * BYTES_PER_LINE, (line + 1) * BYTES_PER_LINE)];
    const characters = bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "."));
    return `${hex(line * BYTES_PER_LINE, 3)}  ${bytes.map((byte) => hex(byte)).join(" ")}  ${characters.join("")}`;
  }).join("\n");
}
