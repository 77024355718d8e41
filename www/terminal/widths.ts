// xterm's table of character widths predates emoji. This replaces it with the one that redraws the typed line.
import type { Playground } from "../shell/playground";

export function addWidths({ forth, terminal }: Playground): void {
  const wcwidth = (code: number) => (code < 0x300 ? 1 : forth.width_of(code)) as 0 | 1 | 2;
  terminal.unicode.register({
    version: "own",
    wcwidth,
    // Bit 0 joins a mark to the character before it, and the next two bits are the width of the whole.
    charProperties(code, preceding) {
      const width = wcwidth(code);
      return width === 0 && preceding & 6 ? preceding | 1 : width << 1;
    },
  });
  terminal.unicode.activeVersion = "own";
}
