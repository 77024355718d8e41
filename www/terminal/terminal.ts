// The xterm.js console. It takes its size, type and colours from the style of its element.
import { FitAddon } from "@xterm/addon-fit";
import { type ITerminalOptions, Terminal } from "@xterm/xterm";
import { byId } from "../ui/dom";

/**
 * The OSC sequences that are ignored: hyperlinks, and palette changes, which would outlast the program that made them.
 */
const IGNORED_COMMANDS = [8, 4, 10, 11, 12];

function looks(element: HTMLElement): ITerminalOptions {
  const { fontFamily, fontSize, color, backgroundColor, caretColor } = getComputedStyle(element);
  return {
    fontFamily,
    fontSize: Number.parseFloat(fontSize),
    theme: {
      foreground: color,
      background: backgroundColor,
      cursor: caretColor,
      cursorAccent: backgroundColor,
      selectionBackground: "#2aa89b55",
    },
  };
}

/** Resizes with the top row held in place, for someone who has scrolled back. xterm itself would hold the last row. */
function keepingPlace(terminal: Terminal, resize: () => void): void {
  const { viewportY, baseY, cursorY } = terminal.buffer.active;
  let first = viewportY;
  // A row that continues a line may be gone once the line has wrapped anew.
  while (first > 0 && terminal.buffer.active.getLine(first)?.isWrapped) first--;
  const place = viewportY < baseY ? terminal.registerMarker(first - baseY - cursorY) : undefined;
  resize();
  if (!place || place.isDisposed) return;
  // xterm scrolls relative to its scroll bar, which is out of date after a resize until the first scroll.
  terminal.scrollToLine(place.line);
  terminal.scrollToLine(place.line);
  place.dispose();
}

export function createTerminal(): Terminal {
  const element = byId("terminal");
  let current = looks(element);
  const terminal = new Terminal({
    ...current,
    // widths.ts needs this to replace the table of character widths.
    allowProposedApi: true,
    convertEol: true,
    ignoreBracketedPasteMode: true,
    minimumContrastRatio: 4.5,
    scrollback: 5000,
  });
  // A question, such as `11;?` for the background's colour, gets its answer.
  const isChange = (command: number, data: string): boolean => command === 8 || !/^(\d+;)?\?$/.test(data);
  for (const command of IGNORED_COMMANDS)
    terminal.parser.registerOscHandler(command, (data) => isChange(command, data));
  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(element);
  fit.fit();

  const isFitted = (): boolean => {
    const size = element.clientHeight > 0 && fit.proposeDimensions();
    return !size || (size.cols === terminal.cols && size.rows === terminal.rows);
  };
  // Text that xterm has yet to parse moves the cursor as for the old width, so it must be parsed first.
  const refit = (): void => {
    const parsed = terminal.onWriteParsed(() => {
      parsed.dispose();
      if (!isFitted()) keepingPlace(terminal, () => fit.fit());
    });
    terminal.write("");
  };
  const restyle = (): void => {
    const next = looks(element);
    if (JSON.stringify(next) !== JSON.stringify(current)) terminal.options = next;
    current = next;
    if (!isFitted()) refit();
  };
  new ResizeObserver(restyle).observe(element);
  new MutationObserver(restyle).observe(document.documentElement, { attributes: true });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", restyle);
  return terminal;
}
