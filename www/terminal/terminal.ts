// The xterm.js console. It takes its size, type and colours from the style of its element.
import "@xterm/xterm/css/xterm.css";
import "./terminal.css";
import { FitAddon } from "@xterm/addon-fit";
import { type ITerminalOptions, Terminal } from "@xterm/xterm";
import { byId } from "../ui/dom";

/** Hyperlinks, and changes to the palette, which would outlast the link that made them. */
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

export function createTerminal(): Terminal {
  const element = byId("terminal");
  let current = looks(element);
  const terminal = new Terminal({
    ...current,
    // For the table of widths.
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

  const restyle = (): void => {
    const next = looks(element);
    if (JSON.stringify(next) !== JSON.stringify(current)) terminal.options = next;
    current = next;
    if (element.clientHeight > 0) fit.fit();
  };
  new ResizeObserver(restyle).observe(element);
  new MutationObserver(restyle).observe(document.documentElement, { attributes: true });
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", restyle);
  return terminal;
}
